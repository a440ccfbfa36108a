namespace NlsSweep.Physics.Tests.Simulations;

public class StatusTests
{
    [Theory]
    [InlineData("-0.6*phi", "2*rho", "Dispersed", "spreads out")]
    [InlineData("-0.52*phi", "2*rho", "Dispersed", "spreads out")]
    [InlineData("-phi", "2*rho", "Dispersed", "no wave")]
    [InlineData("0.1*sech(y)", "rho^3", "Collapsed", "blows up")]
    [InlineData("0.1*phi", "rho^2", "Collapsed", "blows up")]
    [InlineData("-0.05*phi", "rho^3", "Dispersed", "spreads out")]
    [InlineData("0", "rho^3", "Unresolved", "threshold")]
    [InlineData("0", "-2*rho", "Failed", "no soliton exists")]
    [InlineData("0.1*cos(y)", "2*rho", "Failed", "does not die away")]
    [InlineData("exp(-y^2)/y", "2*rho", "Failed", "not finite at y = 0")]
    public void EachFateHasItsStatusAndReason(string r0, string beta, string status, string reason)
    {
        Outcome outcome = Disturbed(r0, beta).Solve();
        Assert.Equal(status, outcome.Status.ToString());
        Assert.Contains(reason, outcome.Reason);
    }

    [Fact]
    public void ABreatherIsUnsettledWithErrorsThatCoverItsSwing()
    {
        Outcome outcome = Disturbed("sech(y)").Solve();

        // 2·sech y binds solitons of ω = 9 and 1.
        Assert.Equal(Status.Unsettled, outcome.Status);
        Assert.Equal(9, outcome.Limits!.Omega, 1e-3);
        Assert.InRange(Math.Abs(outcome.End!.Omega - outcome.Limits.Omega), 0.1, outcome.Limits.OmegaError);
    }

    [Fact]
    public void ARunCutShortKeepsItsBestLimits()
    {
        Outcome outcome = Disturbed("0.3*phi").Solve(new() { MaxTime = 10 });
        Assert.Equal((Status.Unsettled, 10), (outcome.Status, outcome.EndTime));
        Assert.Equal(2.56, outcome.Limits!.Omega, outcome.Limits.OmegaError);
    }

    [Theory]
    [InlineData(12.0, null, null, "raise half_width (12)")]
    [InlineData(null, 64, null, "raise points (64)")]
    [InlineData(null, null, 0.25, "lower dt (0.25)")]
    public void AFixedSettingThatIsTooCoarseIsKeptAndBlamed(double? halfWidth, int? points, double? dt, string advice)
    {
        Outcome outcome = Paper.Solve(new() { HalfWidth = halfWidth, Points = points, Dt = dt });
        Assert.Equal(Status.Unresolved, outcome.Status);
        Assert.Contains(advice, outcome.Reason);
        Discretization used = outcome.Used!;
        Assert.Equal(halfWidth ?? points ?? dt, halfWidth is not null ? used.HalfWidth : points is not null ? used.Points : used.Dt);
    }

    [Fact]
    public void FixedSettingsThatSufficeAreSteady()
    {
        Outcome outcome = Paper.Solve(new() { HalfWidth = 64, Points = 502, Dt = 0.02 });
        Assert.Equal((Status.Steady, 502), (outcome.Status, outcome.Used!.Points));
        Assert.Equal(1.00123407, outcome.Limits!.Omega, outcome.Limits.OmegaError);
    }

    [Fact]
    public void ACollapseOnAFixedMeshIsNotMistakenForCalm() =>
        Assert.Equal(Status.Unresolved, Disturbed("0.1*sech(y)", "rho^3").Solve(new() { HalfWidth = 20, Points = 256 }).Status);

    [Fact]
    public void AToleranceBelowRoundingIsRefusedAtOnce()
    {
        Outcome outcome = Disturbed("0.1*phi", omega0: 1e9).Solve();

        Assert.Equal((Status.Unresolved, 0), (outcome.Status, outcome.Steps));
        Assert.Contains("raise it to about 1", outcome.Reason);
    }
}
