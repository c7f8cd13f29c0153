"""What plain unit conversion gets wrong: Celsius temperatures, turns and angles."""
