using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Grids;
using NlsSweep.Physics.Kernels;
using NlsSweep.Physics.Methods;
using NlsSweep.Physics.Nonlinearities;
using NlsSweep.Physics.Preparation;

namespace NlsSweep.Physics.Splitting;

/// <summary>Takes the steps of a stride on one grid, with the kick and the splitting that the terms in the box call for.</summary>
internal sealed class StrideStepper(Fourier fourier, Nonlinearity nonlinearity, SplittingScheme scheme)
{
    private StrangStepper? _sharp;

    /// <summary>The splitting for a box with no jump or delta.</summary>
    public SplitStepper Smooth { get; } = MatchedLayer.Of(fourier.Grid) is { } layer
        ? new(new MatchedDrift(fourier.Grid, layer), nonlinearity)
        : new(fourier, nonlinearity) { Scheme = scheme };

    /// <param name="wave">ψ.</param>
    /// <param name="stride">The steps.</param>
    /// <param name="middle">The middle of the box.</param>
    /// <param name="potential">The potential, while the box holds any of it. It is left at the stride's last time.</param>
    /// <param name="varying">The drive, the loss and the defect, if there is any.</param>
    /// <returns>The mass that the loss took.</returns>
    public double Advance(ComplexField wave, Stride stride, SpaceVector middle, Potential? potential, VaryingTerms? varying)
    {
        LocalFlow? flow = varying?.FlowFor(fourier.Grid, middle, stride.Start, stride.End, isFree: potential is null);
        IExternalTerm? external =
            flow is not null ? flow : potential is null ? null : new PotentialTerm(potential.On(fourier.Grid, middle));
        if (potential?.IsSharpOn(fourier.Grid, middle) == true)
        {
            AdvanceThrough(varying?.OwnPotential ?? potential, wave, stride, middle, external!);
        }
        else
        {
            Smooth.Advance(wave, stride.Dt, stride.Steps, external, stride.Start);
        }

        potential?.Time = varying?.Drive.Reading(stride.End) ?? 0;
        return flow?.LostMass ?? 0;
    }

    private void AdvanceThrough(Potential sharp, ComplexField wave, Stride stride, SpaceVector middle, IExternalTerm external)
    {
        (int Delta, double Offset)[] images =
        [
            .. from delta in sharp.Deltas.Index()
               from image in sharp.Images(delta.Item.Place, fourier.Grid, middle)
               select (delta.Index, image.Offset),
        ];
        double[] still = Strengths();
        _sharp ??= new StrangStepper(fourier, nonlinearity);
        _sharp.Advance(wave, stride, external, Array.ConvertAll(images, image => image.Offset), StrengthsAt);

        double[] Strengths() => Array.ConvertAll(images, image => sharp.Deltas.ElementAt(image.Delta).Strength);

        double[] StrengthsAt(double time)
        {
            if (external is not LocalFlow flow)
            {
                return still;
            }

            sharp.Time = flow.Reading(time);
            return Strengths();
        }
    }
}
