// The clipper that is checked.
#pragma once

#include <functional>

#include "check/judge.hpp"
#include "outside/program.hpp"

namespace frusta::check {

struct Trial {
    Case tried;
    outside::Reply reply;
    Symptom symptom;

    [[nodiscard]] bool has_pieces() const { return reply.trouble == outside::Trouble::none; }
    /// After `greet`: it takes no such primitives.
    [[nodiscard]] bool is_declined() const { return !has_pieces() && symptom != Symptom::hang; }
};

class Subject {
public:
    /// The program must outlive it.
    Subject(outside::Program& program, Inputs inputs);
    /// Throws as parse_spec and Registry::find do.
    Subject(const std::string& spec, Inputs inputs);

    [[nodiscard]] Inputs inputs() const { return inputs_; }

    /// Stops after the first case that gets no pieces.
    [[nodiscard]] std::vector<Trial> run(std::span<const Case> cases) const;
    [[nodiscard]] Trial run_one(const Case& tried) const { return run({&tried, 1}).front(); }

    /// Tries the plainest cases, until one gets pieces or hangs.
    [[nodiscard]] Trial greet(Primitive kind) const;

private:
    std::function<std::vector<outside::Reply>(std::span<const Case>)> ask_;
    Inputs inputs_;
    double leeway_ = 1;
};

}  // namespace frusta::check
