"""The names and shapes that releases gave to users' programs, where the program now holds its data another way."""
