#include "lifting/stages/recipe.hpp"

#include "modular/convert/fglm.hpp"
#include "modular/convert/parametrization.hpp"
#include "modular/convert/part.hpp"
#include "modular/convert/quotients.hpp"
#include "modular/convert/remainder.hpp"
#include "modular/f4/second_prime.hpp"
#include "modular/interpolate/conjugates.hpp"
#include "modular/interpolate/interpolate.hpp"

namespace gbmod::detail {
namespace {

/// Does a stage at one prime.
struct StageRunner {
    const Image& input;
    Run& run;
    Extras extras;
    Replay replay{};

    Replay* wanted() { return extras.replay ? &replay : nullptr; }
    std::optional<Learnt> with_replay(std::optional<Image> image) {
        return image ? std::optional(Learnt{std::move(*image), std::move(replay)}) : std::nullopt;
    }

    std::optional<Learnt> operator()(const BasisStage& stage) {
        return learn_f4(input,
                        {.ordering = stage.ordering,
                         .truncation = stage.truncation,
                         .keeps_all = stage.keeps_all},
                        run, extras);
    }
    std::optional<Learnt> operator()(const CompletionStage& stage) {
        return learn_f4(input, {.ordering = stage.ordering, .partial = stage.partial}, run, extras);
    }
    std::optional<Learnt> operator()(const HilbertStage& stage) {
        const auto& [graded, target] = stage;
        auto layout = std::make_shared<Layout>();
        for (const MonomialList& monomials : *input.layout) {
            layout->push_back(homogenize(monomials, graded));
        }
        const F4Task task{
            .ordering = target.homogenized(graded.grading()),
            .series = hilbert_numerator(leading_monomials(*input.layout, graded.variables()),
                                        graded.grading()),
            .dehomogenized = target};
        extras.second = nullptr;
        // A replay reads the residues alone, which homogenizing leaves as they are.
        return learn_f4({input.prime, std::move(layout), input.residues}, task, run, extras);
    }
    /// At an unlucky sample, the stage before can give any basis.
    [[nodiscard]] bool is_finite(const Ordering& source) const {
        const mpz_class degree =
            count_standard_monomials(leading_monomials(*input.layout, source.variables()))
                .value_or(0);
        return degree > 0 && degree <= max_matrix_degree;
    }
    std::optional<Learnt> operator()(const FglmStage& stage) {
        if (!is_finite(stage.source)) {
            return std::nullopt;
        }
        return with_replay(fglm(input, stage.source, stage.target, run, wanted()));
    }
    std::optional<Learnt> operator()(const ParametrizationStage& stage) {
        if (!is_finite(stage.source)) {
            return std::nullopt;
        }
        return with_replay(parametrize(input, stage.source, stage.form, run, wanted()));
    }
    std::optional<Learnt> operator()(const ShapeStage& /*stage*/) {
        return with_replay(shape_basis(input, run, wanted()));
    }
    std::optional<Learnt> operator()(const QuotientsStage& stage) {
        return with_replay(
            quotients_modulo(input, stage.factors, stage.times_derivative, run, wanted()));
    }
    std::optional<Learnt> operator()(PiecesStage stage) {
        if (!stage.images) {
            stage.images = std::make_shared<PointImages>(*input.layout, stage.source,
                                                         stage.partition, run.meter);
        }
        replay = [stage, layout = layout_of_rows(stage.forms, stage.numerators)](const Image& basis,
                                                                                 Run& own) {
            const PointImages::Sets* const sets = stage.images->at(basis, stage.partition, own);
            auto rows =
                sets != nullptr ? rows_of(*sets, stage.forms, stage.numerators, own) : std::nullopt;
            return rows ? std::optional(Image{basis.prime, layout, std::move(*rows)})
                        : std::nullopt;
        };
        return with_replay(replay(input, run));
    }
    std::optional<Learnt> operator()(const RemainderStage& stage) {
        return with_replay(tagged_remainder(input, stage.ordering, run, wanted()));
    }
    std::optional<Learnt> operator()(const Part& part) {
        std::optional<Learnt> learnt = with_replay(part_of(input, part, run, wanted()));
        if (extras.second != nullptr) {
            learnt->check = part_of(*extras.second, part, run, nullptr);
        }
        return learnt;
    }
    template <class FirstStage>
        requires std::same_as<FirstStage, InterpolationStage> ||
                 std::same_as<FirstStage, ConjugatesStage>
    std::optional<Learnt> operator()(const FirstStage& /*stage*/) {
        throw Error("internal error: a stage that runs the others is not the first");
    }
};

SampleMethod sample_method(const Recipe& recipe) {
    return [method = method_of(recipe)](const Image& input, Run& run, Replay* replay) {
        std::optional<Learnt> learnt = method(input, run, {.replay = replay != nullptr});
        if (learnt && replay != nullptr) {
            *replay = std::move(learnt->replay);
        }
        return learnt ? std::optional(std::move(learnt->image)) : std::nullopt;
    };
}

Method conjugated(const Recipe& recipe, std::size_t generators) {
    return [=, at_sample = sample_method(recipe)](const Image& input, Run& run, Extras extras) {
        Replay replay;
        std::optional<Image> image =
            over_conjugates(input, generators, at_sample, run, extras.replay ? &replay : nullptr);
        return image ? std::optional(Learnt{std::move(*image), std::move(replay)}) : std::nullopt;
    };
}

Method interpolated(const Recipe& recipe, std::size_t parameters) {
    const SampleMethod at_sample = sample_method(recipe);
    const bool keeps_gradings = std::ranges::none_of(recipe, [](const Stage& stage) {
        return std::holds_alternative<ParametrizationStage>(stage);
    });
    return [=](const Image& input, Run& run, Extras extras) -> std::optional<Learnt> {
        Replay replay;
        std::optional<Image> image = interpolate(input, parameters, at_sample, keeps_gradings, run,
                                                 extras.replay ? &replay : nullptr);
        if (!image) {
            return std::nullopt;
        }
        return Learnt{.image = std::move(*image), .replay = std::move(replay), .guessed = true};
    };
}

}  // namespace

Learnt learn_f4(const Image& input, F4Task task, Run& run, Extras extras,
                std::vector<F4Observer*> observers) {
    task.certain = extras.certain;
    task.reports = extras.reports;
    std::optional<Learnt> learnt;
    with_threads(run.threads, [&] {
        std::optional<SecondPrimeRun> second;
        TraceRecorder recorder;
        if (extras.second != nullptr) {
            observers.push_back(&second.emplace(*extras.second, run));
        }
        if (extras.replay) {
            observers.push_back(&recorder);
        }
        F4Result result = f4(input, task, run, observers);
        learnt = {std::move(result.image), recorder.replay(),
                  second ? std::move(second->result()) : std::nullopt, result.guessed,
                  recorder.efforts_left()};
    });
    return std::move(*learnt);
}

Learnt in_sequence(const Learnt& earlier, Learnt later) {
    later.replay = in_sequence(earlier.replay, std::move(later.replay));
    later.guessed = later.guessed || earlier.guessed;
    return later;
}

PrimeFilter filter_for(const Recipe& recipe, const System& input) {
    if (recipe.empty() || !std::holds_alternative<ConjugatesStage>(recipe[0])) {
        return [](std::uint64_t /*prime*/) { return true; };
    }
    const std::size_t count = std::get<ConjugatesStage>(recipe[0]).generators;
    const System definitions(input.end() - static_cast<std::ptrdiff_t>(count), input.end());
    return [=, layout = layout_of(definitions)](std::uint64_t prime) {
        const std::optional<Image> image = image_of(definitions, layout, prime);
        return image && !embeddings(*image, count).empty();
    };
}

Method method_of(const Recipe& recipe) {
    if (const auto* const stage =
            recipe.empty() ? nullptr : std::get_if<ConjugatesStage>(recipe.data())) {
        return conjugated({recipe.begin() + 1, recipe.end()}, stage->generators);
    }
    if (const auto* const stage =
            recipe.empty() ? nullptr : std::get_if<InterpolationStage>(recipe.data())) {
        return interpolated({recipe.begin() + 1, recipe.end()}, stage->parameters);
    }
    return [recipe](const Image& input, Run& run, Extras extras) {
        std::optional<Learnt> learnt = std::visit(StageRunner{input, run, extras}, recipe.at(0));
        for (std::size_t i = 1; learnt && i < recipe.size(); ++i) {
            extras.second = learnt->check ? &*learnt->check : nullptr;
            std::optional<Learnt> next =
                std::visit(StageRunner{learnt->image, run, extras}, recipe[i]);
            learnt = next ? std::optional(in_sequence(*learnt, std::move(*next))) : std::nullopt;
        }
        return learnt;
    };
}

}  // namespace gbmod::detail
