"""Natural deduction: the instances behind a step, and whole proofs that a student can read."""
