/* Models whose frame would prove less than it seems to. */
#include "meshes.h"

#define TWO_FACES "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl a\nf 1 2 3\nusemtl b\nf 3 2 1\n"

static void assert_opaque(const rs_mesh *mesh) {
    assert_string_equal(warnings(), "");
    assert_near(mesh->parts[0].color.a, 1, 0);
    assert_false(mesh->parts[0].blends);
}

static void an_inverted_transparency_is_drawn_opaque(void **state) {
    (void)state;
    write_text("a.mtl", "newmtl a\nKd 1 0 0\nTr 1\nnewmtl b\nTr 1\n");
    assert_opaque(load_written("a.obj", TWO_FACES));
    assert_opaque(load_written(
        "a.dae",
        "<?xml version='1.0'?><COLLADA version='1.4.1'><library_effects><effect id='e'>"
        "<profile_COMMON><technique><lambert><diffuse><color>1 0 0 1</color></diffuse>"
        "<transparency><float>0</float></transparency></lambert></technique></profile_COMMON>"
        "</effect></library_effects><library_materials><material id='m'><instance_effect url='#e'/>"
        "</material></library_materials><library_geometries><geometry id='g'><mesh><source id='p'>"
        "<float_array id='f' count='9'>0 0 0 1 0 0 0 1 0</float_array><technique_common>"
        "<accessor source='#f' count='3' stride='3'><param name='X'/><param name='Y'/>"
        "<param name='Z'/></accessor></technique_common></source><vertices id='v'>"
        "<input semantic='POSITION' source='#p'/></vertices><triangles count='1' material='m'>"
        "<input semantic='VERTEX' source='#v' offset='0'/><p>0 1 2</p></triangles></mesh>"
        "</geometry></library_geometries><library_visual_scenes><visual_scene id='s'><node>"
        "<instance_geometry url='#g'/></node></visual_scene></library_visual_scenes>"
        "<scene><instance_visual_scene url='#s'/></scene></COLLADA>"));
}

static void other_invisible_parts_stay_so_with_a_warning(void **state) {
    (void)state;
    write_text("a.mtl", "newmtl a\nTr 0\nnewmtl b\nTr 1\n");
    assert_near(load_written("a.obj", TWO_FACES)->parts[1].color.a, 0, 0);
    assert_contains(warnings(), "a.obj: warning: the model's materials make 1 of its 2 faces");
    write_text("a.mtl", "newmtl a\nTr 1\nd 0\nnewmtl b\nd 0\n");
    assert_near(load_model("a.obj")->parts[0].color.a, 0, 0);
    assert_contains(warnings(), "2 of its 2 faces");
}

static void coarse_positions_get_a_warning_with_their_step(void **state) {
    (void)state;
    load_written("a.obj", "v 0 5400000 0\nv 4 5400000 0\nv 0 5400003.8 0\nf 1 2 3\n");
    assert_contains(warnings(), "about 0.5 apart, and the mesh is 4 across");
    load_written("a.obj", "v 5400000 0 0\nv 5400000.1 0 0\nl 1 2\n");
    assert_contains(warnings(), "the mesh is 0 across");
    load_written("a.obj", "v 5400000 0 0\nv 5400004 0 0\nv 5409000 0 0\nv 5409004 0 0\n"
                          "l 1 2\nl 3 4\n");
    assert_contains(warnings(), "about 0.5 apart");
    load_written("a.obj", "v 5400000 0 0\nv 5409000 0 0\nl 1 2\n");
    assert_string_equal(warnings(), "");
    load_written("a.obj", "v 1 2 3\nv 1e20 0 0\np 1\n");
    assert_string_equal(warnings(), "");
}

static void what_an_obj_says_and_is_not_drawn_is_named_once(void **state) {
    (void)state;
    write_text("a.mtl", "newmtl a\nKa 1 1 1\nKs 0 0 0\nKe 0\nNs 9\nNi 1\nTf 1 1 1\nillum 2\n"
                        "newmtl b\nKd .5 0 0\nKa .5 0 0\nnewmtl unused\nbump b.png\n");
    load_written("a.obj", "s off\n" TWO_FACES);
    assert_string_equal(warnings(), "");
    write_text("a.mtl", "newmtl a\nKs 0 0 .5\nmap_Bump -bm 2 n.png\nKe 1 0 0\n"
                        "newmtl b\nKs 1\nKa 1 0 0\nmap_d holes.png\nillum 5\n");
    load_written("a.obj", "s 1\ncstype bezier\n" TWO_FACES);
    assert_string_equal(
        warnings(), "a.obj: warning: the model is drawn without: free-form curves and surfaces, "
                    "smoothing groups, Ks, map_Bump, Ke, Ka, illum, map_d\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        mesh_test(an_inverted_transparency_is_drawn_opaque),
        mesh_test(other_invisible_parts_stay_so_with_a_warning),
        mesh_test(coarse_positions_get_a_warning_with_their_step),
        mesh_test(what_an_obj_says_and_is_not_drawn_is_named_once),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
