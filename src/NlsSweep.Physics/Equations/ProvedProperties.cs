using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Problems;
using static NlsSweep.Physics.Equations.EquationProperties;

namespace NlsSweep.Physics.Equations;

/// <summary>Works out a model's <see cref="EquationProperties"/>: it has those that every one of its terms keeps.</summary>
/// <remarks>
/// A model with a term that is not listed here has no properties. So a new term switches every shortcut off, until it says which
/// properties it keeps.
/// </remarks>
internal static class ProvedProperties
{
    extension(Model model)
    {
        public bool Has(EquationProperties wanted) =>
            HasOnlyKnownTerms(model) && (KeptByBeta(model) & KeptByPotential(model) & wanted) == wanted;
    }

    private static bool HasOnlyKnownTerms(Model model) =>
        model == new Model { Dimension = model.Dimension, Beta = model.Beta, Potential = model.Potential };

    private static EquationProperties KeptByBeta(Model model) =>
        model.Dimension == 1 && PowerLaw.CubicCoefficientOf(model.Beta) is not null ? All : All & ~Integrable;

    /// <summary>Nothing is proved about the shape of a potential, so it keeps no symmetry of space.</summary>
    private static EquationProperties KeptByPotential(Model model) => model.HasPotential ? Autonomous | Conservative : All;
}
