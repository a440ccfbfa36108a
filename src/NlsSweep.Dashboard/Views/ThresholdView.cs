using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Refining;

namespace NlsSweep.Dashboard.Views;

/// <summary>A cell inside which the outcome jumps, by the axes' values at two opposite corners.</summary>
internal sealed record ThresholdView(double[] From, double[] To, string Text)
{
    public static ThresholdView Of(SweepPlan plan, Threshold threshold) => new(threshold.From, threshold.To, threshold.Describe(plan));
}
