"""AISC 360 for filled tubes: one implementation. Each edition's module holds what differs."""
