/* Runs assimp on files held in memory, so that it reads nothing that is not recorded. */
#include "mesh/model/assimp/import.h"

#include <assimp/cfileio.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <string.h>

#include "base/file.h"

typedef struct file_system {
    rs_model_import *import;
    bool failed;         /* the source's error says why */
    const char *missing; /* the first file that was asked for in vain */
} file_system;

typedef struct open_file {
    struct aiFile handle;
    rs_span content;
    size_t position;
} open_file;

static size_t file_size(struct aiFile *handle) {
    return rs_span_length(((open_file *)handle)->content);
}

static size_t file_tell(struct aiFile *handle) {
    return ((open_file *)handle)->position;
}

static size_t file_read(struct aiFile *handle, char *out, size_t size, size_t count) {
    open_file *file = (open_file *)handle;
    size_t left = size > 0 ? (file_size(handle) - file->position) / size : 0;
    count = count < left ? count : left;
    if (count > 0) {
        memcpy(out, file->content.start + file->position, size * count);
    }
    file->position += size * count;
    return count;
}

static size_t file_write(struct aiFile *handle, const char *bytes, size_t size, size_t count) {
    (void)handle, (void)bytes, (void)size, (void)count;
    return 0;
}

static void file_flush(struct aiFile *handle) {
    (void)handle;
}

/* As fseek, with a negative offset wrapped around. */
static enum aiReturn file_seek(struct aiFile *handle, size_t offset, enum aiOrigin origin) {
    offset += origin == aiOrigin_CUR   ? file_tell(handle)
              : origin == aiOrigin_END ? file_size(handle)
                                       : 0;
    if (offset > file_size(handle)) {
        return aiReturn_FAILURE;
    }
    ((open_file *)handle)->position = offset;
    return aiReturn_SUCCESS;
}

bool rs_import_add_file(rs_model_import *import, const char *name, rs_span content) {
    rs_model_source *source = import->source;
    rs_import_file file = {rs_arena_string(&source->scratch.arena, name, source->error), content};
    return file.name && RS_ARENA_PUSH(&source->scratch.arena, import->files, import->file_count,
                                      source->error, file);
}

static const rs_span *find_content(file_system *system, const char *name) {
    rs_model_import *import = system->import;
    rs_model_source *source = import->source;
    for (size_t i = 0; i < import->file_count; i++) {
        if (strcmp(import->files[i].name, name) == 0) {
            return &import->files[i].content;
        }
    }
    if (import->is_whole || system->failed) {
        return NULL;
    }
    const char *path = rs_model_find(source, source->path, name);
    if (path && !rs_is_file(path)) {
        system->missing = system->missing ? system->missing : path;
        return NULL;
    }
    rs_text content = {0};
    const char *copy =
        path && rs_assets_read_data(source->assets, path, RS_INPUT_MODEL, &content, source->error)
            ? rs_model_string(source, rs_span_of(&content))
            : NULL;
    system->failed =
        !copy || !rs_import_add_file(import, name, (rs_span){copy, copy + content.length});
    rs_text_free(&content);
    return system->failed ? NULL : &import->files[import->file_count - 1].content;
}

/* Files stay in the scratch memory when closed: assimp does not close them all when it fails. */
static struct aiFile *file_open(struct aiFileIO *io, const char *name, const char *mode) {
    file_system *system = (file_system *)io->UserData;
    rs_model_source *source = system->import->source;
    const rs_span *content = mode[0] == 'r' ? find_content(system, name) : NULL;
    if (!content) {
        return NULL;
    }
    open_file *file = rs_arena_allocate(&source->scratch.arena, 1, sizeof *file, source->error);
    if (!file) {
        system->failed = true;
        return NULL;
    }
    file->handle =
        (struct aiFile){file_read, file_write, file_tell, file_size, file_seek, file_flush, NULL};
    file->content = *content;
    return &file->handle;
}

static void file_close(struct aiFileIO *io, struct aiFile *handle) {
    (void)io, (void)handle;
}

static bool explain_failure(const rs_model_import *import, const char *missing) {
    rs_model_source *source = import->source;
    const char *cause = import->assimp.aiGetErrorString();
    rs_error_set(source->error, strstr(cause, "bad_alloc") ? RS_ERROR_MEMORY : RS_ERROR_INPUT,
                 RS_IN_FILE(source->path), "cannot read the model: %s", cause);
    if (missing) {
        rs_error_hint(source->error, "%s does not exist", missing);
    }
    return false;
}

bool rs_import_run(rs_model_import *import) {
    rs_model_source *source = import->source;
    const rs_assimp *assimp = &import->assimp;
    if (!rs_assimp_load(&import->assimp, source->error)) {
        return false;
    }
    source->assets->used_assimp = true;
    file_system system = {.import = import};
    struct aiFileIO io = {file_open, file_close, (char *)&system};
    unsigned steps = import->is_whole ? 0
                                      : aiProcess_ValidateDataStructure | aiProcess_GenUVCoords |
                                            aiProcess_TransformUVCoords;
    struct aiPropertyStore *settings = assimp->aiCreatePropertyStore();
    /* Otherwise a file with no geometry gets some, made from its nodes. */
    assimp->aiSetImportPropertyInteger(settings, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    import->scene =
        assimp->aiImportFileExWithProperties(import->files[0].name, steps, &io, settings);
    assimp->aiReleasePropertyStore(settings);
    if (system.failed) {
        return false;
    }
    if (!import->scene) {
        return explain_failure(import, system.missing);
    }
    if (system.missing) {
        rs_warn(&source->assets->warnings, RS_IN_FILE(source->path),
                "the model is read without %s, which is missing", system.missing);
    }
    return true;
}

void rs_import_release(rs_model_import *import) {
    if (import->scene) {
        import->assimp.aiReleaseImport(import->scene);
        import->scene = NULL;
    }
}
