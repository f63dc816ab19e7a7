// A computation at one prime as plain data, so that another process can follow it and a checkpoint
// can name it.
#pragma once

#include <variant>

#include "modular/convert/pieces.hpp"
#include "modular/f4/f4.hpp"
#include "modular/f4/trace.hpp"

namespace gbmod::detail {

/// F4 on any generators.
struct BasisStage {
    Ordering ordering;
    Truncation truncation{};
    /// As in F4Task.
    bool keeps_all = false;
};

/// From a reduced basis in a graded ordering: F4 on its homogenization, driven by its series.
struct HilbertStage {
    Ordering graded;
    Ordering target;
};

/// From a finite reduced basis.
struct FglmStage {
    Ordering source;
    Ordering target;
};

/// From a finite reduced basis, by the form with these weights.
struct ParametrizationStage {
    Ordering source;
    std::vector<std::int64_t> form;
};

/// From a parametrization by the last variable to the basis in shape position.
struct ShapeStage {};

/// As for quotients_modulo.
struct QuotientsStage {
    std::size_t factors;
    bool times_derivative;
};

/// Only as the first stage. The others then run at many values of this many last symbols, and their
/// result is interpolated.
struct InterpolationStage {
    std::size_t parameters;
};

/// Only as the first stage. The others then run in each embedding of a number field with this many
/// generators, as for over_conjugates.
struct ConjugatesStage {
    std::size_t generators;
};

/// From a finite reduced basis: the rows of some forms, as for rows_of.
struct PiecesStage {
    Ordering source;
    Partition partition;
    std::vector<FormOnSet> forms{};
    std::size_t numerators = 0;
    /// No part of the data. If set, it has what earlier stages on that basis found at their primes.
    std::shared_ptr<PointImages> images{};
};

/// As for tagged_remainder.
struct RemainderStage {
    Ordering ordering;
};

/// F4 on a part of the reduced basis, followed by generators.
struct CompletionStage {
    Ordering ordering;
    PartialBasis partial;
};

using Stage = std::variant<BasisStage, HilbertStage, FglmStage, ParametrizationStage, ShapeStage,
                           QuotientsStage, Part, InterpolationStage, ConjugatesStage, PiecesStage,
                           RemainderStage, CompletionStage>;
/// Each stage works on the result of the one before.
using Recipe = std::vector<Stage>;

/// What is wanted of a whole run besides its image.
struct Extras {
    bool replay = false;
    /// If not null, the input at a second prime, for a check that shares the run's matrices.
    const Image* second = nullptr;
    /// These two are as in F4Task.
    bool certain = false;
    bool reports = false;
};

struct Learnt {
    Image image;
    /// Empty if it was not wanted, or would not fit in memory.
    Replay replay{};
    /// The result of a whole run at the second prime, if that came cheaply.
    std::optional<Image> check{};
    /// Whether a sketch or a random sample was relied on.
    bool guessed = false;
    /// As from TraceRecorder, if the last stage was F4.
    std::vector<Effort> efforts_left{};
};

/// A whole computation at one prime, or nothing if that prime does not suit it.
using Method = std::function<std::optional<Learnt>(const Image& input, Run& run, Extras extras)>;

Method method_of(const Recipe& recipe);

/// Whether the recipe can run at a prime, as far as a quick look at the input tells.
using PrimeFilter = std::function<bool(std::uint64_t prime)>;
PrimeFilter filter_for(const Recipe& recipe, const System& input);

/// `later` was learnt on the image of `earlier`.
Learnt in_sequence(const Learnt& earlier, Learnt later);

/// F4 with the observers that the extras call for, and any others.
Learnt learn_f4(const Image& input, F4Task task, Run& run, Extras extras,
                std::vector<F4Observer*> observers = {});

}  // namespace gbmod::detail
