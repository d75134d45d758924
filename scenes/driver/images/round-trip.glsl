// GL 4.5, section 8.26: a store converts to the image's format and a load converts back, with 0, 0 and 1 for the
// channels that it lacks. STORED gives what comes back from a lane's own texel.
#define MINE ivec2(column, row)
#define STORED(image, value) (imageStore(image, MINE, value), imageLoad(image, MINE))
