"""The everyday exercises of a course: equivalence, truth tables, normal forms, classes and orderings."""
