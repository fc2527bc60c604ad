use std::{path::PathBuf, time::Duration};

use clap::{Args, Parser, Subcommand, ValueEnum};
use model::{
    accounts::Email,
    catalogue::DecimalMark,
    import::{DetailsFormat, ImportField},
    rules::Scope,
};

use crate::settings::RawSettings;

/// A self-hosted product catalogue with live chat.
#[derive(Parser)]
#[command(version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub settings: RawSettings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Serve the site (the default)
    Serve,
    /// Manage users
    #[command(subcommand)]
    User(UserCommand),
    /// Manage API tokens
    #[command(subcommand)]
    Token(TokenCommand),
    /// Import and export products
    #[command(subcommand)]
    Products(ProductsCommand),
    /// Take customers' email
    #[command(subcommand)]
    Mail(MailCommand),
    /// Keep pictures and files in a bucket, or in Postgres
    #[command(subcommand)]
    Files(FilesCommand),
    /// Write the whole installation to a file, also while it is being served
    Backup { file: PathBuf },
    /// Check a backup, and load it: all of it, or none
    Restore {
        file: PathBuf,
        /// Overwrite the users, products and all else that this installation has
        #[arg(long, alias = "force")]
        replace: bool,
        /// Only prove that it can be restored, and leave this installation alone
        #[arg(long, conflicts_with = "replace")]
        check: bool,
    },
    /// Try the database, email, sign-in provider, public URL, certificate, disks, backups and jobs
    Doctor,
    /// Move the data folder to the newest Postgres that is installed
    UpgradePostgres,
    /// Add test data
    Seed(SeedArguments),
    /// Print each URL with its file
    Routes,
    /// Print a shell's completions
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
pub enum MailCommand {
    /// Take one email on standard input, as a mail server's pipe hands it over. Exit 75 means: try again
    Receive,
}

#[derive(Subcommand)]
pub enum FilesCommand {
    /// Say how many are in each place
    Count,
    /// Move them all, also while the site is being served. If it is cut off, run it again
    Move {
        #[arg(long, value_enum, value_name = "PLACE", ignore_case = true)]
        to: FilePlace,
    },
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FilePlace {
    #[value(alias = "s3")]
    Bucket,
    Postgres,
}

#[derive(Args)]
pub struct SeedArguments {
    /// They are user1@example.com and onwards
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub users: u32,
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub products: u32,
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub messages: u32,
    /// The same number gives the same data
    #[arg(long, value_name = "S", default_value_t = 1)]
    pub seed: u64,
    /// Add to a database that has users or products
    #[arg(long)]
    pub force: bool,
    /// Give every user the password on standard input [default: nobody can log in as them]
    #[arg(long)]
    pub password_stdin: bool,
}

#[derive(Subcommand)]
pub enum UserCommand {
    /// Add a user whose address counts as verified
    Add {
        email: String,
        /// What others see them as
        #[arg(long)]
        name: String,
        /// viewer, support, editor, admin, or a role of your own
        #[arg(long, default_value = "viewer")]
        role: String,
        /// Read the password from the first line of standard input
        #[arg(long, required = true)]
        password_stdin: bool,
    },
    /// Add a service account, and print the address that `token create` takes
    AddService {
        name: String,
        #[arg(long, default_value = "viewer")]
        role: String,
    },
    /// Turn off two-step login for someone who has lost their app and their recovery codes
    ResetTwoStep { email: Email },
}

#[derive(Subcommand)]
pub enum TokenCommand {
    /// Create a token for a user or a service account, and print it
    Create {
        email: Email,
        /// products:read, products:write, comments:write, chat:read or chat:write
        #[arg(long = "scope", value_name = "SCOPE", required = true, num_args = 1.., value_delimiter = ',')]
        scopes: Vec<Scope>,
        /// How long it lasts, such as 12h or 90d
        #[arg(long, default_value = "30d", value_parser = humantime::parse_duration)]
        expires: Duration,
        /// What it is for
        #[arg(long, default_value = "From the command line")]
        name: String,
    },
    /// Print each token's id, owner, scopes, last day and name, with tabs between
    List { email: Option<Email> },
    /// Revoke a token by its id
    Revoke { id: kit::Uuid },
}

#[derive(Subcommand)]
pub enum ProductsCommand {
    /// Import a CSV, TSV, XLSX, XLS, ODS or JSON file: all of its rows, or none
    Import(ImportArguments),
    /// Give each picture of a folder or a ZIP file to the product whose number it is named after
    Pictures {
        folder_or_zip: PathBuf,
        /// Say which would go where, and change nothing
        #[arg(long)]
        dry_run: bool,
    },
    /// Take an import back, by the id that it printed
    Undo { id: kit::Uuid },
    /// Write every product, drafts too, to standard output
    Export {
        #[arg(long, value_enum, default_value_t = ExportFormat::Csv, ignore_case = true)]
        format: ExportFormat,
    },
}

#[derive(Args)]
pub struct ImportArguments {
    /// The file, or - for standard input
    pub file: PathBuf,
    /// Say what would change, and change nothing
    #[arg(long)]
    pub dry_run: bool,
    /// Choose a field's column, as price="Net price" or price=#4. price= leaves the field out
    ///
    /// The fields are number, name, details, price, currency, stock, status, category, variant_of, sale_price, brand, barcode
    /// and tags. Any other column becomes an attribute.
    #[arg(long = "column", value_name = "FIELD=HEADING", value_parser = column_choice)]
    pub columns: Vec<(ImportField, String)>,
    /// Let a blank cell clear the stored value, which it otherwise leaves alone
    #[arg(long)]
    pub clear_blanks: bool,
    /// What stands before the decimals, for amounts such as 1,800: point or comma
    #[arg(long, value_name = "MARK")]
    pub decimal_mark: Option<DecimalMark>,
    /// What the descriptions are written in: plain, markdown or html [default: detected]
    #[arg(long, value_name = "FORMAT")]
    pub details_format: Option<DetailsFormat>,
    /// A text file's encoding, such as windows-1250 [default: detected]
    #[arg(long)]
    pub encoding: Option<String>,
    /// A workbook's sheet [default: the first with known headings]
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// The row that holds the headings, or 0 if none does [default: detected]
    #[arg(long, value_name = "ROW")]
    pub header_row: Option<u32>,
    /// Leave a column out, which otherwise becomes an attribute
    #[arg(long = "ignore", value_name = "HEADING")]
    pub ignored: Vec<String>,
    /// Import the other rows, and write the wrong ones to a file with their causes
    #[arg(long)]
    pub skip_bad_rows: bool,
    /// Where to write the skipped rows [default: NAME-bad-rows.csv, beside the file]
    #[arg(long, value_name = "CSV", requires = "skip_bad_rows")]
    pub bad_rows: Option<PathBuf>,
    /// Fetch the pictures that the file links to, and wait for them
    #[arg(long)]
    pub fetch_pictures: bool,
    /// Read the file as the prices agreed with this organisation, and change no product
    #[arg(long, value_name = "NAME", conflicts_with_all = ["skip_bad_rows", "fetch_pictures"])]
    pub organisation: Option<String>,
    /// Also end the agreed prices that the file does not have
    #[arg(long, requires = "organisation")]
    pub replace: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum ExportFormat {
    Csv,
    Xlsx,
    Json,
}

fn column_choice(choice: &str) -> Result<(ImportField, String), model::Invalid> {
    let (field, heading) =
        choice.split_once('=').ok_or_else(|| model::Invalid::new("expected FIELD=HEADING"))?;
    Ok((field.parse()?, heading.to_owned()))
}
