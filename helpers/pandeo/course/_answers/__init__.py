"""For each lesson: `DATA`, the values that its data cell starts with, and a function for each exercise."""
