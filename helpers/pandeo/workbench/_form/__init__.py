"""The form of lesson 12."""
