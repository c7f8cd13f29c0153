"""The formats in which users bring images: photos and bitmaps, SVG, and PDF."""
