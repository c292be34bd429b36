"""What can be said of a finished synthesis: counts, support, and the reason for each loss."""
