//! Turns the faults that the analysis found into messages that teach.
