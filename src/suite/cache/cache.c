#include "suite/cache/cache.h"

#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "base/path.h"
#include "suite/cache/entries.h"

/* Empty if memory ran out. */
static rs_hash take_hash(rs_text *text) {
    rs_hash hash = text->failed ? (rs_hash){0} : rs_hash_bytes(text->data, text->length);
    rs_text_free(text);
    return hash;
}

/* Of the working directory, only the folders called `scenes` on the way to it matter, since they
 * decide which defaults.yaml is looked for. So the checkout may move. */
static void add_working_directory(rs_text *text) {
    rs_error ignored;
    char *path = rs_path_absolute(".", &ignored);
    text->failed |= !path;
    char *slash;
    for (int up = 0; path && (slash = strrchr(path, '/')); up++) {
        if (strcmp(slash + 1, RS_DEFAULT_SCENE_FOLDER) == 0) {
            rs_text_printf(text, "%d ", up);
        }
        *slash = '\0';
    }
    free(path);
}

static rs_hash hash_settings(const rs_suite_options *options) {
    rs_text text = {0};
    rs_text_append(&text, &options->rules, sizeof options->rules);
    rs_text_printf(&text, "%a %zu ", options->timeout, options->memory);
    rs_text_add_terminated(&text, getenv("LP_NUM_THREADS"));
    add_working_directory(&text);
    return take_hash(&text);
}

static rs_hash hash_job(const rs_cache *cache, const rs_entry *entry) {
    const char *const words[] = {cache->settings.hex, entry->name, entry->scene_path,
                                 entry->case_name, entry->golden_folder};
    rs_text text = {0};
    for (size_t i = 0; i < RS_COUNT(words); i++) {
        rs_text_add_terminated(&text, words[i]);
    }
    return take_hash(&text);
}

bool rs_cache_begin(rs_cache *cache, const rs_suite_options *options, rs_text *warnings,
                    rs_error *error) {
    if (!options->cache_folder) {
        return true;
    }
    if (rs_has_images(options) || options->directory || options->rules.keep_frames ||
        options->rules.mode != RS_SUITE_TEST) {
        return RS_FAIL(error, RS_ERROR_INPUT, "--cache remembers only tests of scenes");
    }
    cache->options = options;
    return rs_probe_begin(&cache->probe, options, warnings, error);
}

/* A folder that cannot be written may still be read. */
static void warn_if_unwritable(const char *folder, rs_text *warnings) {
    rs_error cause;
    rs_staged_file file = {0};
    char *path = rs_path_join(folder, "test", &cause);
    if (!path || !rs_make_folders(folder, &cause) || !rs_file_stage(&file, path, "", 1, &cause)) {
        rs_warn(warnings, RS_IN_FILE(folder), "this run's passes are not remembered: %s",
                cause.message);
    }
    rs_file_release(&file);
    free(path);
}

bool rs_cache_open(rs_cache *cache, rs_run *run, rs_text *warnings, rs_error *error) {
    if (!cache->options) {
        return true;
    }
    if (!rs_probe_finish(&cache->probe, error)) {
        return false;
    }
    run->driver = cache->probe.driver;
    const rs_result *result = &cache->probe.result;
    if (result->status == RS_STATUS_PASS && result->fingerprint.hex[0]) {
        warn_if_unwritable(cache->options->cache_folder, warnings);
        cache->stack = result->fingerprint;
        cache->settings = hash_settings(cache->options);
    } else {
        rs_warn(warnings, RS_NOWHERE, "the cache is not used: %s",
                result->message ? result->message : "the driver is not known");
    }
    rs_probe_release(&cache->probe);
    return true;
}

bool rs_cache_find(rs_cache *cache, const rs_entry *entry, rs_arena *arena, rs_result *result) {
    if (!cache->settings.hex[0]) {
        return false;
    }
    rs_cache_place place = {cache->options->cache_folder, cache->stack, hash_job(cache, entry)};
    rs_text bytes = {0};
    rs_error ignored;
    const char *reply = place.job.hex[0] ? rs_cache_read(&place, &cache->known, &bytes) : NULL;
    const rs_result *found =
        reply ? rs_job_protocol.read_reply(reply, strlen(reply), arena, &ignored) : NULL;
    rs_text_free(&bytes);
    if (!found || found->status != RS_STATUS_PASS) {
        return false;
    }
    *result = *found;
    result->cached = true;
    result->seconds = result->draw_seconds = 0;
    return true;
}

void rs_cache_address(rs_cache *cache, const rs_entry *entry, rs_job *job) {
    if (cache->settings.hex[0]) {
        job->cache_folder = cache->options->cache_folder;
        job->cache_key = entry ? hash_job(cache, entry) : (rs_hash){0};
        cache->is_written_to = true;
    }
}

void rs_cache_close(rs_cache *cache) {
    if (cache->is_written_to) {
        size_t size = cache->options->cache_size;
        rs_cache_trim(cache->options->cache_folder, size ? size : RS_DEFAULT_CACHE_SIZE);
    }
    rs_probe_release(&cache->probe);
    rs_findings_release(&cache->known);
    *cache = (rs_cache){0};
}
