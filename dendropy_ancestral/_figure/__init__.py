"""The figure of a result. Only this folder imports matplotlib."""
