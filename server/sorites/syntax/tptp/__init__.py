"""TPTP, the format of automated theorem provers: its FOF and CNF forms."""
