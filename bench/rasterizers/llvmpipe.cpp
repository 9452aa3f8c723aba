#include "rasterizers/llvmpipe.hpp"

#include <malloc.h>

#include <cstdlib>
#include <string>

#include "support/measure.hpp"
#include "support/mesa.hpp"

namespace frusta::bench {
namespace {

template <class T>
void upload(GLenum target, const std::vector<T>& values) {
    GLuint buffer = 0;
    glGenBuffers(1, &buffer);
    glBindBuffer(target, buffer);
    glBufferData(target, static_cast<GLsizeiptr>(values.size() * sizeof(T)), values.data(), GL_STATIC_DRAW);
}

glm::vec4 as_floats(Color color) {
    return glm::vec4(color.r, color.g, color.b, color.a) / 255.0F;
}

void set_camera(const Camera& camera) {
    glMatrixMode(GL_PROJECTION);
    glLoadMatrixd(&perspective_normalization(camera, standard_size.aspect())[0].x);
    glMatrixMode(GL_MODELVIEW);
    glLoadMatrixd(&view_transform(camera)[0].x);
}

void set_lighting(const MeshData& mesh) {
    upload(GL_ARRAY_BUFFER, mesh.normals);
    glNormalPointer(GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_NORMAL_ARRAY);
    const glm::vec4 direction(lamp.direction, 0), lamp_color = as_floats(lamp.color),
                                                  ambient_color = as_floats(ambient), white(1);
    glLightfv(GL_LIGHT0, GL_POSITION, &direction.x);
    glLightfv(GL_LIGHT0, GL_DIFFUSE, &lamp_color.x);
    glLightModelfv(GL_LIGHT_MODEL_AMBIENT, &ambient_color.x);
    glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, &white.x);
    glEnable(GL_LIGHT0);
    glEnable(GL_LIGHTING);
}

void set_texture(const Workload& workload) {
    upload(GL_ARRAY_BUFFER, workload.mesh.uvs);
    glTexCoordPointer(2, GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    const Texture texture(workload.texture);  // its rows run from the bottom, as OpenGL's do
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, workload.texture.width(), workload.texture.height(), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, texture.texels().data());
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    glEnable(GL_TEXTURE_2D);
}

}  // namespace

PeerResult run_llvmpipe(const Workload& workload, int threads, double seconds) {
    setenv("LP_NUM_THREADS", std::to_string(threads).c_str(), 1);
    // By default glibc returns Mesa's vertex buffers to the system after each draw, which slows it two or
    // three times.
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);

    const testing::Mesa mesa(standard_size);
    const MeshData& mesh = workload.mesh;
    set_camera(workload.camera);
    upload(GL_ARRAY_BUFFER, std::vector<glm::vec3>(mesh.positions.begin(), mesh.positions.end()));
    glVertexPointer(3, GL_FLOAT, 0, nullptr);
    glEnableClientState(GL_VERTEX_ARRAY);
    if (!mesh.colors.empty()) {
        upload(GL_ARRAY_BUFFER, mesh.colors);
        glColorPointer(4, GL_UNSIGNED_BYTE, 0, nullptr);
        glEnableClientState(GL_COLOR_ARRAY);
    }
    if (workload.lit) set_lighting(mesh);
    if (!mesh.uvs.empty()) set_texture(workload);
    if (workload.culls_backs) glEnable(GL_CULL_FACE);
    upload(GL_ELEMENT_ARRAY_BUFFER, mesh.triangles);

    const auto frame = [&] {
        testing::Mesa::clear();
        if (mesh.triangles.empty()) {
            glDrawArrays(GL_LINES, 0, static_cast<GLsizei>(mesh.positions.size()));
        } else {
            glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(3 * mesh.triangles.size()), GL_UNSIGNED_INT,
                           nullptr);
        }
        glFinish();
    };
    return {median_frame_ms(frame, seconds), mesa.image()};
}

}  // namespace frusta::bench
