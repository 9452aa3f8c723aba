#include "check/subject.hpp"

#include "trace/solver.hpp"

namespace frusta::check {

Subject::Subject(outside::Program& program, Inputs inputs)
    : ask_(
          [&program, inputs](std::span<const Case> cases) { return program.ask(cases, numbers_of(inputs)); }),
      inputs_(inputs) {}

Subject::Subject(const std::string& spec, Inputs inputs) : inputs_(inputs) {
    constexpr double fixed_point_leeway = 16;
    const ClipperSpec parsed = parse_spec(spec);
    if (parsed.number == NumberFormat::fixed) leeway_ = fixed_point_leeway;
    const bool leaves_cuts = Registry().find(parsed).promise == Promise::picture;
    ask_ = [=,
            solver = std::make_shared<explain::ClipSolver>(std::array{spec})](std::span<const Case> cases) {
        std::vector<outside::Reply> replies;
        for (const Case& tried : cases) {
            Answer answer = bare(solver->solve(tried));
            // The rasterizer does the rest of such a clipper's work.
            if (leaves_cuts) answer = trimmed(tried, answer, parsed.w.value_or(NegativeW::mirror));
            replies.push_back({answer, cli::to_json(answer, numbers_of(inputs))});
        }
        return replies;
    };
}

std::vector<Trial> Subject::run(std::span<const Case> cases) const {
    // In the order of Trouble.
    constexpr std::array symptoms{Symptom::none, Symptom::hang, Symptom::death, Symptom::nonsense,
                                  Symptom::refusal};
    std::vector<Trial> trials;
    for (outside::Reply& reply : ask_(cases)) {
        const Case& tried = cases[trials.size()];
        Symptom symptom = symptoms.at(static_cast<std::size_t>(reply.trouble));
        if (symptom == Symptom::none) symptom = judge(tried, reply.pieces, leeway_);
        trials.push_back({tried, std::move(reply), symptom});
    }
    return trials;
}

Trial Subject::greet(Primitive kind) const {
    const std::vector<Case> cases = plainest_cases(kind, inputs_);
    const Trial first = run_one(cases[0]);
    return first.is_declined() ? run_one(cases[1]) : first;
}

}  // namespace frusta::check
