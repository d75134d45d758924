/* What one input may ask for. docs/limits.md lists these; a refusal names the one it hit. */
#ifndef RS_BASE_LIMITS_H
#define RS_BASE_LIMITS_H

#include <stddef.h>

#define RS_MAX_FRAME_SIDE 16384
#ifdef RS_FUZZ /* or a fuzzer spends its time filling the images that huge headers ask for */
#define RS_MAX_FRAME_PIXELS ((size_t)1024 * 1024)
#else
#define RS_MAX_FRAME_PIXELS ((size_t)8192 * 8192)
#endif
#define RS_MAX_TEXT_BYTES ((size_t)64 << 20) /* a scene, a baseline, a shader with its includes */
#define RS_MAX_DATA_BYTES ((size_t)2 << 30)  /* a model, an image, a results file */
#define RS_MAX_NESTING 512                   /* YAML lists and mappings inside each other */
#define RS_MAX_YAML_NODES ((size_t)4000000)  /* after aliases are expanded */
#define RS_MAX_IMPORTS 64
#define RS_MAX_CASES 4096
#define RS_MAX_SHOTS 100000 /* of one `render` command */
#define RS_MAX_OBJECTS 100000
#define RS_MAX_NAME_BYTES 256      /* of an object, a uniform or a macro */
#define RS_MAX_CASE_NAME_BYTES 100 /* it goes into file names */
#define RS_MAX_UNIFORMS 1024       /* in one mapping */
#define RS_MAX_DEFINES 1024
#define RS_MAX_GLSL_BYTES ((size_t)256 << 20) /* all of a scene's different shaders */
#define RS_MAX_FIELD_NODES 256                /* shapes and operations in one field */
#define RS_MAX_MARCH_STEPS 1000000
#define RS_MAX_LIGHTS 16
#define RS_MAX_TEXTURES 16 /* on one object */
#define RS_MAX_IMAGES 8    /* on one object */
#define RS_MAX_ANTIALIAS 8
#define RS_MAX_PASSES 64
#define RS_MAX_PASS_NAME_BYTES 64
#define RS_MAX_COLOR_LAYERS 8 /* of one pass */
#define RS_MAX_FRAMES 10000
#define RS_MAX_PASS_BYTES ((size_t)4 << 30)       /* all that passes draw into, and buffers */
#define RS_MAX_PASS_PIXELS ((size_t)100000000000) /* in all passes of all frames */
#define RS_MAX_SLICES 2048                        /* of an array or a volume */
#define RS_MAX_PATTERN_TEXELS ((size_t)64 << 20)  /* in one scene */
#define RS_MAX_BUFFERS 16
#define RS_MAX_BUFFER_BYTES ((size_t)128 << 20)
#define RS_MAX_ATTRIBUTES 16     /* of the scene's own, on one object */
#define RS_MAX_WORK_GROUPS 65535 /* along one axis */
#define RS_MAX_DISPATCHED_GROUPS ((size_t)100000000)
#define RS_MAX_INCLUDE_DEPTH 64
#define RS_MAX_INCLUDES 4096
#define RS_MAX_TRIANGLES ((size_t)50000000) /* in one scene */
#define RS_MAX_SEGMENTS 65536               /* around a shape's axis */
#define RS_MAX_CONCAVE_CORNERS 16384        /* of one polygon in a model */

#endif
