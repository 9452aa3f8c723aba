#pragma once

#include <frusta/engine/mesh.hpp>

#include "support/mesa.hpp"

namespace frusta::testing {

/// The triangles with their uvs and any normals, in the state that the context has.
inline Image drawn_by(const Mesa& mesa, const MeshData& mesh) {
    Mesa::clear();
    glBegin(GL_TRIANGLES);
    for (const glm::uvec3& triangle : mesh.triangles) {
        for (int corner = 0; corner < 3; ++corner) {
            glTexCoord2fv(&mesh.uvs[triangle[corner]].x);
            if (!mesh.normals.empty()) glNormal3fv(&mesh.normals[triangle[corner]].x);
            glVertex4dv(&mesh.positions[triangle[corner]].x);
        }
    }
    glEnd();
    return mesa.image();
}

}  // namespace frusta::testing
