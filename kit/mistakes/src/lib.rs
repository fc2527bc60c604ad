//! Compiles the folder of `cases/` that `KIT_MISTAKE` names. `scripts/test` checks that each fails
//! with the name of its file, and with the words on that file's first line.

kit::routes!();
