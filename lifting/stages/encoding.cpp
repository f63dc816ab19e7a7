#include "lifting/stages/encoding.hpp"

namespace gbmod::detail {
namespace {

struct StagePacker {
    Packer& out;

    void put(const Ordering& ordering) const { out.numbers(ordering.to_numbers()); }

    void operator()(const BasisStage& stage) const {
        const auto [eliminated, when_eliminated, when_finite, factors] = stage.truncation;
        put(stage.ordering);
        out.number(eliminated).number(when_eliminated).number(when_finite).number(factors);
        out.number(stage.keeps_all);
    }
    void operator()(const HilbertStage& stage) const {
        put(stage.graded);
        put(stage.target);
    }
    void operator()(const FglmStage& stage) const {
        put(stage.source);
        put(stage.target);
    }
    void operator()(const ParametrizationStage& stage) const {
        put(stage.source);
        out.numbers(stage.form);
    }
    void operator()(const ShapeStage& /*stage*/) const {}
    void operator()(const QuotientsStage& stage) const {
        out.number(stage.factors).number(stage.times_derivative);
    }
    void operator()(const Part& part) const { out.number(part.eliminated).number(part.leads_only); }
    void operator()(const InterpolationStage& stage) const { out.number(stage.parameters); }
    void operator()(const ConjugatesStage& stage) const { out.number(stage.generators); }
    void operator()(const PiecesStage& stage) const {
        const auto [points, degree] = stage.partition.degrees;
        put(stage.source);
        out.number(stage.partition.form_variables).number(points).number(degree);
        put_rows(stage);
    }
    void operator()(const RemainderStage& stage) const { put(stage.ordering); }
    void operator()(const CompletionStage& stage) const {
        put(stage.ordering);
        out.monomials(stage.partial.leads).number(stage.partial.known);
    }

    /// All that decides the result.
    void put_rows(const PiecesStage& stage) const {
        out.number(stage.partition.only_multiple).number(stage.partition.divisions.size());
        for (const auto& [set, form, factors] : stage.partition.divisions) {
            out.number(set).numbers(form).number(factors.size());
            for (const IntegerUnivariate& g : factors) {
                out.polynomial(g.terms());
            }
        }
        out.number(stage.forms.size());
        for (const auto& [set, size, form, values] : stage.forms) {
            out.number(set).number(size).numbers(form).number(values);
        }
        out.number(stage.numerators);
    }
};

PiecesStage unpack_pieces(Unpacker& in, const Ordering& source) {
    const auto size = [&] { return static_cast<slong>(in.number()); };
    PiecesStage stage{source, {in.number(), {size(), size()}, in.number() != 0}};
    for (std::uint64_t left = in.number(); left > 0; --left) {
        SetDivision division{in.number(), in.numbers<std::int64_t>(), {}};
        division.factors.resize(in.number());
        std::ranges::generate(division.factors, [&] { return IntegerUnivariate(in.polynomial()); });
        stage.partition.divisions.push_back(std::move(division));
    }
    for (std::uint64_t left = in.number(); left > 0; --left) {
        stage.forms.push_back({in.number(), size(), in.numbers<std::int64_t>(), size()});
    }
    stage.numerators = in.number();
    return stage;
}

static_assert(std::variant_size_v<Stage> == 12,
              "a new stage needs a case in unpack_stage, and one in task_key if its fields decide "
              "the result");

/// The cases follow the alternatives of Stage.
Stage unpack_stage(Unpacker& in) {
    const auto ordering = [&] { return Ordering::from_numbers(in.numbers<std::size_t>()); };
    const auto flag = [&] { return in.number() != 0; };
    switch (in.number()) {
        case 0:
            return BasisStage{ordering(), {in.number(), flag(), flag(), flag()}, flag()};
        case 1:
            return HilbertStage{ordering(), ordering()};
        case 2:
            return FglmStage{ordering(), ordering()};
        case 3:
            return ParametrizationStage{ordering(), in.numbers<std::int64_t>()};
        case 4:
            return ShapeStage{};
        case 5:
            return QuotientsStage{in.number(), flag()};
        case 6:
            return Part{in.number(), flag()};
        case 7:
            return InterpolationStage{in.number()};
        case 8:
            return ConjugatesStage{in.number()};
        case 9:
            return unpack_pieces(in, ordering());
        case 10:
            return RemainderStage{ordering()};
        case 11:
            return CompletionStage{ordering(), {in.monomials(), in.number()}};
        default:
            throw Error("a worker got a stage that it does not know");
    }
}

}  // namespace

void pack(Packer& out, const Recipe& recipe) {
    out.number(recipe.size());
    for (const Stage& stage : recipe) {
        std::visit(StagePacker{out.number(stage.index())}, stage);
    }
}

Recipe unpack_recipe(Unpacker& in) {
    Recipe recipe;
    for (std::uint64_t count = in.number(); count > 0; --count) {
        recipe.push_back(unpack_stage(in));
    }
    return recipe;
}

std::string task_key(const System& input, const Recipe& recipe, const Layout& result) {
    Packer out;
    out.text(digest_of(input)).text(digest_of(result));
    for (const Stage& stage : recipe) {
        if (const auto* const by_form = std::get_if<ParametrizationStage>(&stage)) {
            out.numbers(by_form->form);
        } else if (const auto* const quotients = std::get_if<QuotientsStage>(&stage)) {
            out.numbers<std::size_t>({quotients->factors, quotients->times_derivative});
        } else if (const auto* const part = std::get_if<Part>(&stage)) {
            out.numbers<std::size_t>({part->eliminated, part->leads_only});
        } else if (const auto* const points = std::get_if<InterpolationStage>(&stage)) {
            out.number(points->parameters);
        } else if (const auto* const pieces = std::get_if<PiecesStage>(&stage)) {
            StagePacker{out.text("pieces")}.put_rows(*pieces);
        } else if (std::holds_alternative<RemainderStage>(stage)) {
            out.text("remainder");
        } else if (const auto* const basis = std::get_if<BasisStage>(&stage);
                   basis != nullptr && basis->keeps_all) {
            out.text("all");
        }
    }
    return digest_of(out.bytes);
}

}  // namespace gbmod::detail
