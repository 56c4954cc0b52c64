"""The section solver: from strain planes to forces, and back."""
