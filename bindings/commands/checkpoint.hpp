#pragma once

#include <sstream>

#include <gbmod/basis.hpp>
#include <gbmod/long_runs.hpp>

namespace gbmod::commands {

/// The program, C and Python can each resume what another began.
inline std::shared_ptr<Checkpoint> checkpoint_for(const std::string& path, const Ideal& system,
                                                  NoteHandler note) {
    // Stored checkpoints depend on this text, which has no denominators but the poles.
    std::ostringstream problem;
    problem << Ideal(system.ring(), system.generators(), system.nonzero());
    for (const Polynomial& pole : system.poles()) {
        problem << '/' << pole;
    }
    return std::make_shared<Checkpoint>(path, problem.str(), std::move(note));
}

}  // namespace gbmod::commands
