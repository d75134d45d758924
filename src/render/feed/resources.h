/* The textures, images and buffers of a program. */
#ifndef RS_RENDER_FEED_RESOURCES_H
#define RS_RENDER_FEED_RESOURCES_H

#include "render/feed/feed.h"

RS_MUST_CHECK bool rs_feed_samplers(const rs_feeder *feeder);
RS_MUST_CHECK bool rs_feed_buffers(const rs_feeder *feeder);

#endif
