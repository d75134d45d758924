#include "gl/build_id.h"

#include <link.h>
#include <stdio.h>
#include <string.h>

#include "base/hash.h"

typedef struct search {
    uintptr_t address;
    char *id;
} search;

static size_t round_up(size_t size, size_t alignment) {
    return (size + alignment - 1) / alignment * alignment;
}

static void read_notes(const unsigned char *notes, size_t size, size_t alignment, char *id) {
    ElfW(Nhdr) note;
    for (size_t at = 0; at + sizeof note <= size;) {
        memcpy(&note, notes + at, sizeof note);
        size_t content = round_up(at + sizeof note + note.n_namesz, alignment);
        if (note.n_type == NT_GNU_BUILD_ID && content + note.n_descsz <= size &&
            note.n_namesz == sizeof ELF_NOTE_GNU &&
            memcmp(notes + at + sizeof note, ELF_NOTE_GNU, sizeof ELF_NOTE_GNU) == 0) {
            for (size_t i = 0; i < note.n_descsz && i < RS_BUILD_ID_SIZE / 2; i++) {
                snprintf(id + 2 * i, 3, "%02x", notes[content + i]);
            }
        }
        at = round_up(content + note.n_descsz, alignment);
    }
}

static int visit_library(struct dl_phdr_info *library, size_t size, void *context) {
    (void)size;
    const search *wanted = context;
    const ElfW(Phdr) *end = library->dlpi_phdr + library->dlpi_phnum;
    bool found = false;
    for (const ElfW(Phdr) *part = library->dlpi_phdr; part < end; part++) {
        found |= part->p_type == PT_LOAD &&
                 wanted->address - (library->dlpi_addr + part->p_vaddr) < part->p_memsz;
    }
    for (const ElfW(Phdr) *part = library->dlpi_phdr; found && part < end; part++) {
        if (part->p_type == PT_NOTE) {
            /* NOLINTNEXTLINE(performance-no-int-to-ptr): the loader gives addresses as numbers */
            read_notes((const unsigned char *)(library->dlpi_addr + part->p_vaddr), part->p_memsz,
                       part->p_align == 8 ? 8 : 4, wanted->id);
        }
    }
    return found;
}

void rs_build_id(uintptr_t address, const char *path, char id[RS_BUILD_ID_SIZE]) {
    id[0] = '\0';
    dl_iterate_phdr(visit_library, &(search){address, id});
    rs_hash hash;
    rs_error ignored;
    if (!id[0] && rs_hash_file(path, &hash, &ignored)) {
        snprintf(id, RS_BUILD_ID_SIZE, "%s", hash.hex);
    }
}
