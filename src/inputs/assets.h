/* What the loaders of one scene share: its memory, its warnings and the files that it read. */
#ifndef RS_INPUTS_ASSETS_H
#define RS_INPUTS_ASSETS_H

#include "base/hash.h"
#include "base/lookup.h"
#include "base/memory.h"

typedef enum rs_input_kind {
    RS_INPUT_SCENE, /* the scene file or one that it imports */
    RS_INPUT_SHADER,
    RS_INPUT_INCLUDE,
    RS_INPUT_MODEL, /* with its material libraries and buffers */
    RS_INPUT_TEXTURE,
} rs_input_kind;

typedef struct rs_input {
    const char *path; /* as opened */
    rs_input_kind kind;
    rs_hash hash;
} rs_input;

/* Zero is empty. */
typedef struct rs_assets {
    rs_arena arena;
    rs_input *inputs; /* in the order first read, each path once */
    size_t input_count;
    rs_text warnings; /* see rs_warn */
    size_t triangles; /* so far, against RS_MAX_TRIANGLES */
    bool used_assimp; /* to read a model */
    rs_lookup kept;   /* see rs_assets_keep */
} rs_assets;

/* Notes a file that the scene depends on. Every loader reads through one of these three. */
RS_MUST_CHECK bool rs_assets_record(rs_assets *assets, const char *path, rs_input_kind kind,
                                    const void *bytes, size_t size, rs_error *error);
RS_MUST_CHECK bool rs_assets_read_data(rs_assets *assets, const char *path, rs_input_kind kind,
                                       rs_text *out, rs_error *error);
/* Decoded as by rs_read_text_file and hashed after that, so that line ends are no change. */
RS_MUST_CHECK bool rs_assets_read_text(rs_assets *assets, const char *path, rs_input_kind kind,
                                       rs_text *out, rs_error *error);

/* Takes over an input of other assets, whose path these do not have yet. */
RS_MUST_CHECK bool rs_assets_add_input(rs_assets *assets, rs_input input, rs_error *error);

/* Counts triangles, lines or points against the scene's limit, before they are allocated. */
RS_MUST_CHECK bool rs_assets_count_triangles(rs_assets *assets, size_t count, rs_error *error);

/* What many objects name is loaded once. `kind` keeps unlike things with equal keys apart. */
typedef enum rs_kept_kind {
    RS_KEPT_INPUT,
    RS_KEPT_SHAPE,
    RS_KEPT_MODEL,
    RS_KEPT_IMAGE,
    RS_KEPT_OPAQUE_IMAGE,
    RS_KEPT_MATERIAL
} rs_kept_kind;

typedef struct rs_asset_key {
    char name[1 + sizeof(rs_hash)]; /* a letter for the kind, then the hash */
} rs_asset_key;

rs_asset_key rs_asset_key_of(rs_kept_kind kind, const void *bytes, size_t size);

/* NULL when nothing is kept under the key. */
const void *rs_assets_find(const rs_assets *assets, rs_asset_key key);

/* `item` lives in the arena, and takes the place of any that has the key. */
RS_MUST_CHECK bool rs_assets_keep(rs_assets *assets, rs_asset_key key, const void *item,
                                  rs_error *error);

void rs_assets_release(rs_assets *assets);

#endif
