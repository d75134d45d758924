/* The textures of a Shadertoy export: the user's copies of the site's files, or stand-ins. */
#ifndef RS_SCENE_FOREIGN_MEDIA_H
#define RS_SCENE_FOREIGN_MEDIA_H

#include "scene/foreign/export.h"
#include "scene/foreign/nodes.h"

/* A texture without its filter and wrap, for an input that is neither empty nor a tab. A stand-in
 * gets a warning, unless `warnings` already has it. */
rs_yaml *rs_media_texture(const rs_node_maker *maker, const rs_toy_input *input, const char *folder,
                          rs_text *warnings);

#endif
