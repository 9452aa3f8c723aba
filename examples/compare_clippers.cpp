// A test of your own: hunts for a view in which a clipper goes wrong.
#include <cstdio>
#include <frusta/compare/hunt.hpp>
#include <frusta/compare/study.hpp>
#include <frusta/scenes/load.hpp>

int main() {
    using namespace frusta;
    const Scene scene = load_scene("shapes").scene;
    View view{.size = Size{160, 120}};

    // To judge a clipper that you wrote, add it to a registry and pass that too.
    compare::Comparer comparer(scene, view, {.clippers = {"sutherland-hodgman", "clamp"}});
    compare::Hunt hunt(scene, view);
    const compare::Study study = comparer.search(5, [&](int /*number*/) {
        view.camera = hunt.next();
        return view;
    });

    for (const compare::Result& result : study.results)
        std::printf("%s has artifacts in %d of 5 views\n", result.column.label.c_str(),
                    result.flawed_views());
    const bool as_expected = study.results[0].verdict() == compare::Verdict::agrees &&
                             study.results[1].verdict() == compare::Verdict::artifacts;
    return as_expected ? 0 : 1;
}
