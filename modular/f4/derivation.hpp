// How each polynomial of a run of F4 arose, for a proof to verify.
#pragma once

#include "modular/f4/observer.hpp"

namespace gbmod::detail {

/// Multiples of polynomials, each named by its lead and the polynomial's index.
struct Multiples {
    MonomialList leads;
    std::vector<std::uint32_t> polynomials;

    void add(Exponents lead, std::uint32_t polynomial) {
        leads.push_back(lead);
        polynomials.push_back(polynomial);
    }
};

/// How some polynomials arose: they span the remainders of `rows` by `reducers`.
struct Inference {
    Multiples rows;
    Multiples reducers;
};

/// Polynomials are numbered from the input's on, and each inference adds as many as it has rows.
struct Derivation {
    std::vector<Inference> inferences;
    /// The polynomials that form a minimal basis.
    std::vector<std::uint32_t> minimal;
};

class DerivationRecorder final : public F4Observer {
public:
    Derivation& derivation() { return derivation_; }

    [[nodiscard]] bool needs_independent_rows() const override { return true; }
    void begin(const InputMap& /*map*/, std::size_t /*polynomials*/) override {}
    void end(const Ending& ending) override { derivation_.minimal = ending.minimal; }

    void see(const std::shared_ptr<const Round>& round) override {
        const Matrix& matrix = round->matrix;
        if (!round->reduced.step) {
            return;
        }
        const MonomialList no_leads(matrix.variables());
        Inference& inference =
            derivation_.inferences.emplace_back(Inference{{no_leads, {}}, {no_leads, {}}});
        const auto add = [&](const Matrix::Line& line, Multiples& multiples) {
            multiples.add(matrix.monomial(line.columns[0]), line.polynomial);
        };
        for (const std::uint32_t row : round->reduced.rows) {
            add(matrix.rows()[row], inference.rows);
        }
        for (const std::uint32_t column : round->reduced.pivot_columns) {
            add(*matrix.reducer(column), inference.reducers);
        }
    }

private:
    Derivation derivation_;
};

}  // namespace gbmod::detail
