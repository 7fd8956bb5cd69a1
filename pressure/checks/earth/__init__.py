"""The ground behind and in front of a wall, and the thrust that it exerts."""
