#include "lifting/loop/recipe.hpp"

#include "modular/convert/fglm.hpp"
#include "modular/convert/parametrization.hpp"
#include "modular/convert/residues.hpp"
#include "modular/f4/f4.hpp"
#include "modular/image/methods.hpp"

namespace gbmod::detail {
namespace {

Method hilbert_method(const Ordering& graded, const Ordering& target) {
    return [=](const Image& basis, Run& run, Replay* replay) {
        auto layout = std::make_shared<Layout>();
        for (const MonomialList& monomials : *basis.layout) {
            layout->push_back(homogenize(monomials, graded));
        }
        const F4Task task{
            .ordering = target.homogenized(graded.grading()),
            .series = hilbert_numerator(leading_monomials(*basis.layout, graded.variables()),
                                        graded.grading()),
            .dehomogenized = target};
        // A replay reads the residues alone, which homogenizing leaves as they are.
        return f4({basis.prime, std::move(layout), basis.residues}, task, run, replay);
    };
}

}  // namespace

Method method_of(const Stage& stage) {
    return [stage](const Image& input, Run& run, Replay* replay) -> std::optional<Image> {
        if (run.twin != nullptr && *run.twin && stage.kind != Stage::Kind::basis) {
            run.twin->reset();
        }
        const auto& [kind, orderings, numbers] = stage;
        switch (kind) {
            case Stage::Kind::basis:
                return f4(input, {orderings[0]}, run, replay);
            case Stage::Kind::hilbert:
                return hilbert_method(orderings[0], orderings[1])(input, run, replay);
            case Stage::Kind::fglm:
                return fglm(input, orderings[0], orderings[1], run, replay);
            case Stage::Kind::parametrization:
                return parametrize(input, orderings[0], numbers, run, replay);
            case Stage::Kind::shape:
                return shape_basis(input, run, replay);
            case Stage::Kind::quotients:
                return quotients_modulo(input, static_cast<std::size_t>(numbers[0]),
                                        numbers[1] != 0, run, replay);
            default:
                return requested_part({.eliminated = static_cast<std::size_t>(numbers[0]),
                                       .leads_only = numbers[1] != 0})(input, run, replay);
        }
    };
}

Method method_of(const Recipe& recipe) {
    Method method = method_of(recipe.at(0));
    for (const Stage& stage : std::span(recipe).subspan(1)) {
        method = in_sequence(std::move(method), method_of(stage));
    }
    return method;
}

}  // namespace gbmod::detail
