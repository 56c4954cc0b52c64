"""ACI 318 and CIRSOC 201: one implementation for the family. Each edition's module holds what differs."""
