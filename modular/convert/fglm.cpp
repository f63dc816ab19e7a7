#include "modular/convert/fglm.hpp"

#include <map>

#include "modular/convert/multiplication.hpp"
#include "modular/field/fields.hpp"
#include "modular/field/pattern.hpp"

namespace gbmod::detail {
namespace {

/// A monomial of the target's staircase, or a lead: a variable times an earlier node.
struct Node {
    std::uint32_t parent;
    std::uint32_t variable;
    bool leads = false;
};

class Conversion {
public:
    Conversion(const Layout& basis, const Ordering& source)
        : quotient_(basis, source), monomials_(source.variables()) {}

    /// Finds the nodes, and the result at the first prime.
    template <class Field>
    Image learn(const Field& field, const Image& basis, const Ordering& target, Run& run) {
        const auto pool = quotient_.pool(field, basis);
        const auto relations = solve(field, discover(field, pool.data(), target, run), run);
        auto layout = std::make_shared<Layout>();
        for (std::size_t i = 0; i < relations.rows(); ++i) {
            pattern_.record(relations[i], relations.columns());
            MonomialList& monomials = layout->emplace_back(monomials_.width());
            for (const std::uint32_t j : std::span(pattern_.columns).last(pattern_.lengths[i])) {
                monomials.push_back(monomials_[nodes_.size() - 1 - j]);
            }
        }
        layout_ = std::move(layout);
        return result(field, relations).value();
    }

    /// A variable that is seldom used is not worth its matrix, if the monomials that it serves are
    /// low enough to reduce directly.
    void prepare_replay(Meter& meter) {
        std::uint64_t reach = 0;
        for (std::size_t i = 0; i < quotient_.dimension(); ++i) {
            reach = std::max(reach, total_degree(quotient_.staircase()[i]) + 1);
        }
        std::vector<std::size_t> uses(monomials_.width());
        std::vector<bool> needed(monomials_.width());
        for (std::size_t i = 1; i < nodes_.size(); ++i) {
            ++uses[nodes_[i].variable];
            if (total_degree(monomials_[i]) > reach) {
                needed[nodes_[i].variable] = true;
            }
        }
        std::erase_if(shifts_, [&](const auto& shift) {
            return !needed[shift.first] && 4 * uses[shift.first] < quotient_.dimension();
        });
        MonomialList direct(monomials_.width());
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            if (i == 0 || !shifts_.contains(nodes_[i].variable)) {
                direct.push_back(monomials_[i]);
            }
        }
        direct_ = std::make_unique<NormalForms>(quotient_, direct, meter);
    }

    template <class Field>
    std::optional<Image> replay(const Field& field, const Image& basis, Run& run) const {
        const auto pool = quotient_.pool(field, basis);
        std::map<std::uint32_t, Multiplication<Field>> multiplications;
        for (const auto& [variable, forms] : shifts_) {
            multiplications.try_emplace(variable, forms, field, pool.data(), run);
        }
        const auto direct_rows = direct_->rows(field, pool.data(), run);
        auto place = direct_->places().begin();
        Dense<typename Field::Element> vectors(nodes_.size(), quotient_.dimension());
        for (std::size_t i = 0; i < nodes_.size(); ++i) {
            const auto multiplication = multiplications.find(nodes_[i].variable);
            if (i > 0 && multiplication != multiplications.end()) {
                multiplication->second.apply(vectors[nodes_[i].parent], vectors[i], run.meter);
            } else if (place->standard) {
                vectors[i][(place++)->index] = field.one();
            } else {
                std::copy_n(direct_rows[(place++)->index], vectors.columns(), vectors[i]);
            }
        }
        return result(field, solve(field, vectors, run));
    }

private:
    /// Returns the normal forms of the nodes.
    template <class Field>
    Dense<typename Field::Element> discover(const Field& field, const typename Field::Element* pool,
                                            const Ordering& target, Run& run) {
        using Candidate = std::vector<Exponent>;
        const auto less = [&](const Candidate& a, const Candidate& b) { return target.less(a, b); };
        std::map<Candidate, Node, decltype(less)> candidates(less);
        candidates.emplace(Candidate(monomials_.width()), Node{0, 0});
        std::map<std::uint32_t, Multiplication<Field>> multiplications;
        DivisorIndex leads(monomials_.width());
        Dense<typename Field::Element> vectors(0, quotient_.dimension());
        Echelon<Field> span(field, quotient_.dimension());
        while (!candidates.empty()) {
            auto [monomial, node] = std::pair(*candidates.begin());
            candidates.erase(candidates.begin());
            if (leads.find(monomial)) {
                continue;
            }
            const auto at = static_cast<std::uint32_t>(nodes_.size());
            vectors.resize(at + 1);
            if (at == 0) {
                vectors[0][0] = field.one();
            } else {
                if (!shifts_.contains(node.variable)) {
                    const auto shift = shifts_.try_emplace(
                        node.variable, quotient_, quotient_.shifted(node.variable), run.meter);
                    multiplications.try_emplace(node.variable, shift.first->second, field, pool,
                                                run);
                }
                multiplications.at(node.variable)
                    .apply(vectors[node.parent], vectors[at], run.meter);
            }
            const std::size_t rank = span.rank();
            if (rank < quotient_.dimension()) {
                span.matrix().resize(rank + 1);
                std::copy_n(vectors[at], vectors.columns(), span.matrix()[rank]);
                span.absorb(run);
            }
            nodes_.push_back({node.parent, node.variable, span.rank() == rank});
            monomials_.push_back(monomial);
            if (span.rank() == rank) {
                leads.add(monomial);
                continue;
            }
            // Each monomial is reached from its quotient by its last variable.
            for (std::uint32_t v = node.variable; v < monomials_.width(); ++v) {
                Candidate next = monomial;
                ++next[v];
                candidates.emplace(std::move(next), Node{at, v});
            }
        }
        return vectors;
    }

    /// The relation of each lead, over the nodes in descending order. There are none if the
    /// independent nodes are not the expected ones.
    template <class Field>
    Dense<typename Field::Element> solve(const Field& field,
                                         const Dense<typename Field::Element>& vectors,
                                         Run& run) const {
        const std::size_t count = nodes_.size();
        Echelon<Field> system(field, count);
        system.matrix().resize(quotient_.dimension());
        system.matrix().set_transposed(0, quotient_.dimension(), vectors[0], vectors.stride());
        system.absorb(run);
        Dense<typename Field::Element> relations(0, count);
        if (system.rank() != quotient_.dimension() ||
            std::ranges::any_of(system.pivots(),
                                [&](std::uint32_t j) { return nodes_[j].leads; })) {
            return relations;
        }
        for (std::size_t j = 0; j < count; ++j) {
            if (nodes_[j].leads) {
                relations.resize(relations.rows() + 1);
                auto* const relation = relations[relations.rows() - 1];
                relation[count - 1 - j] = field.one();
                for (std::size_t i = 0; i < system.rank(); ++i) {
                    relation[count - 1 - system.pivots()[i]] =
                        field.negative(system.matrix()[i][j]);
                }
            }
        }
        return relations;
    }

    template <class Field>
    std::optional<Image> result(const Field& field,
                                const Dense<typename Field::Element>& relations) const {
        if (relations.rows() != pattern_.lengths.size()) {
            return std::nullopt;
        }
        std::vector<typename Field::Element> elements(pattern_.columns.size());
        for (std::size_t i = 0, at = 0; i < relations.rows(); at += pattern_.lengths[i++]) {
            if (!gather(relations[i], relations.columns(),
                        std::span(pattern_.columns).subspan(at, pattern_.lengths[i]),
                        elements.data() + at)) {
                return std::nullopt;
            }
        }
        Image image{field.prime(), layout_, std::vector<std::uint64_t>(elements.size())};
        std::ranges::transform(elements, image.residues.begin(),
                               [&](auto a) { return field.residue(a); });
        return image;
    }

    Quotient quotient_;
    /// Ascending in the target order.
    std::vector<Node> nodes_;
    MonomialList monomials_;
    std::map<std::uint32_t, NormalForms> shifts_;
    /// For the first node, and those whose variable has no shift.
    std::unique_ptr<NormalForms> direct_;
    Pattern pattern_;
    std::shared_ptr<const Layout> layout_;
};

}  // namespace

Image fglm(const Image& basis, const Ordering& source, const Ordering& target, Run& run,
           Replay* replay) {
    const auto conversion = std::make_shared<Conversion>(*basis.layout, source);
    Image image = with_field(basis.prime, run.kernel, [&](const auto& field) {
        return conversion->learn(field, basis, target, run);
    });
    if (replay != nullptr) {
        conversion->prepare_replay(run.meter);
        *replay = [conversion](const Image& input, Run& again) {
            return with_field(input.prime, again.kernel, [&](const auto& field) {
                return conversion->replay(field, input, again);
            });
        };
    }
    return image;
}

}  // namespace gbmod::detail
