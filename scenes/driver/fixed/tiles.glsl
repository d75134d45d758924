// Tiles of 8 x 8 pixels, numbered from the bottom left with eight in each row.
ivec2 tile_corner(int tile) { return 8 * ivec2(tile % 8, tile / 8); }
int tile_at(ivec2 pixel) { return pixel.x / 8 + pixel.y / 8 * 8; }
