/// Whether a verb made something, or found that an earlier call had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stored<T> {
    pub value: T,
    pub is_new: bool,
}
