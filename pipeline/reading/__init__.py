"""Users' files into a Job. No other package parses them."""
