using NlsSweep.Physics.Formulas;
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
            HasOnlyKnownTerms(model) && (KeptByBeta(model) & KeptInSpace(model, wanted) & KeptInTime(model) & wanted) == wanted;
    }

    /// <summary>The dispersion only sets the unit of length, and so keeps everything.</summary>
    private static bool HasOnlyKnownTerms(Model model) => model == new Model
    {
        Dimension = model.Dimension,
        Dispersion = model.Dispersion,
        LengthUnit = model.LengthUnit,
        Beta = model.Beta,
        Potential = model.Potential,
        Loss = model.Loss,
        ConstantAfter = model.ConstantAfter,
    };

    private static EquationProperties KeptByBeta(Model model) =>
        model.Dimension == 1 && PowerLaw.CubicCoefficientOf(model.Beta) > 0 ? All : All & ~Integrable;

    /// <summary>Terms that name x may be radial, which is proved only on demand. They keep no other symmetry of space.</summary>
    private static EquationProperties KeptInSpace(Model model, EquationProperties wanted) => !model.IsInhomogeneous ? All
        : Autonomous | Conservative | (wanted.HasFlag(Radial) && model.Dimension > 1 && HasRadialTerms(model) ? Radial : None);

    private static bool HasRadialTerms(Model model) => new[] { model.Beta, model.Potential, model.Loss }
        .All(new Isotropy(Variables.LabCoordinates(model.Dimension), Variables.Density, Variables.Time).IsProved);

    /// <summary>A drive or a loss that is the same everywhere looks the same in every frame.</summary>
    private static EquationProperties KeptInTime(Model model) =>
        !model.IsDriven ? All : Galilean | Even | Radial | (model.HasLoss ? None : Conservative);
}
