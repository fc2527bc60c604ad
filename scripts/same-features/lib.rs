//! Empty: its manifest does the work.
