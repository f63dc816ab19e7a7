// What one line tells of one family.
//
// The readings are the columns over their denominator D. On the line, D has a known value at u = 0,
// and some unknown coefficients in Newton's form. Every coefficient of a numerator that is known
// already, if only to be zero, is a linear equation for those. So a family of many columns needs
// hardly more samples than if it had no denominator.
#pragma once

#include "modular/interpolate/bundle_values.hpp"

namespace gbmod::detail {

/// The readings at u = 1, 2, ... of a line, each taken when it is first asked for.
class LineReadings {
public:
    LineReadings(Sampler& sampler, Line line) : sampler_(sampler), line_(std::move(line)) {}

    [[nodiscard]] const Line& line() const { return line_; }
    [[nodiscard]] std::size_t size() const { return readings_.size(); }
    void push_back(Reading reading) { readings_.push_back(std::move(reading)); }
    /// Whether the samples up to this one are all lucky.
    bool reach(std::size_t u);
    const std::vector<std::uint64_t>& operator[](std::size_t u) const { return *readings_[u - 1]; }

private:
    Sampler& sampler_;
    Line line_;
    std::vector<Reading> readings_;
};

template <class Field>
class FamilyLine {
public:
    using Element = typename Field::Element;
    using Bundles = std::vector<BundleValues<Field>>;

    /// For columns of at most this degree in t, which must be below half the prime.
    FamilyLine(const Field& field, Sampler& sampler, std::size_t degree);

    /// Fills in the unknown rows of a family's bundles. False after bad luck.
    bool solve(Bundles& bundles, LineReadings& readings);

private:
    bool find_denominator(Bundles& bundles, LineReadings& readings);
    /// Without the help of what is known, and on whichever samples are lucky.
    bool solve_by_fit(Bundles& bundles, const Line& line);
    /// The values at u are its readings times u! scales[u].
    void record(BundleValues<Field>& bundle, const LineReadings& readings,
                const std::vector<Element>& scales);
    /// D(u) / u!, from denominator_.
    [[nodiscard]] Element scale_at(std::size_t u) const;

    const Field& field_;
    Sampler& sampler_;
    /// No line is followed past this u.
    std::size_t last_;
    /// 1 / k!, and (-1)^k / k!.
    std::vector<Element> inverses_;
    std::vector<Element> alternating_;
    /// inverses_ backwards, and then zeros. The row at last_ - u has 1 / (u - e)! for each e.
    std::vector<Element> backwards_;
    /// last_, ..., 1, 0.
    std::vector<std::uint32_t> countdown_;
    /// Newton's coefficients of D, with zeros for those that are not known yet.
    std::vector<Element> denominator_;
};

}  // namespace gbmod::detail
