using NlsSweep.Physics.Outcomes;
using NlsSweep.Sweeps.Plans;
using NlsSweep.Sweeps.Results;
using static NlsSweep.Fixtures.FinalStates;

namespace NlsSweep.Sweeps.Tests;

public sealed class EnsembleTableTests
{
    private const string Sweep = "initial: {r0: a*seed*phi}\nsweep: {a: [1, 2], seed: [1, 2, 3, 4, 5, 6]}\nensemble: seed\n";

    [Fact]
    public async Task TheSharesOfFatesComeLastAndCountEveryMemberThatHasOne()
    {
        Outcome swinging = One(Fate.Trapped) with { Status = Status.Unsettled };
        Outcome[] members = [One(Fate.Reflected), swinging, swinging, One(Fate.Split), Ending(null), new(Status.Failed)];

        SideTable table = Table(Sweep, index => index < 6 ? members[index] : new(Status.Collapsed));
        object?[][] rows = await table.Rows.ToArrayAsync(TestContext.Current.CancellationToken);

        Assert.Equal(
            "mass_radiated_q95 members_with_fate share_free share_transmitted share_reflected share_trapped share_bound share_split",
            string.Join(' ', table.Columns[^8..].Select(column => column.Name)));
        Assert.Equal([1.0, 6.0, 2.0], rows[0][..3]);
        Assert.Equal([4.0, 0.0, 0.0, 0.25, 0.5, 0.0, 0.25], rows[0][^7..]);
        Assert.Equal([0.0, null, null, null, null, null, null], rows[1][^7..]);
    }

    [Fact]
    public async Task ATimedRunHasNoShares()
    {
        SideTable table = Table(Sweep + "solver: {until: 1}", _ => new(Status.Finished));

        Assert.Equal("mass_radiated_q95", table.Columns[^1].Name);
        Assert.Equal(table.Columns.Length, (await table.Rows.FirstAsync(TestContext.Current.CancellationToken)).Length);
    }

    [Fact]
    public async Task ADerivedColumnsStatisticsFollowAllOthersAndCountTheMembersThatHaveAValue()
    {
        SideTable table = Table(
            Sweep + "derive: {E: a*sqrt(omega_inf^2 - 1)^2}", index => Ending(Fate.Free, Soliton(Fate.Free, Omega(index))));
        object?[] row = await table.Rows.LastAsync(TestContext.Current.CancellationToken);

        Assert.Equal("share_split E_mean E_std E_q05 E_q50 E_q95 E_members", string.Join(' ', table.Columns[^7..].Select(one => one.Name)));
        Assert.Equal([0, 6, Math.Sqrt(10), 2.4, 6, 9.6, 5], row[^7..].Cast<double>(), (a, b) => Math.Abs(a - b) < 1e-12);

        // E is 2, 4, 6, 8 and 10, and the first member has none.
        static double Omega(long index) => index % 6 == 0 ? 0.5 : Math.Sqrt(1 + (index % 6));
    }

    private static SideTable Table(string sweep, Func<long, Outcome> outcome)
    {
        SweepPlan plan = Yaml.Plan(sweep);
        return EnsembleTable.Of(
            plan, indices => indices.Select(index => new ResultRow(plan[index], new(outcome(index), 0))).ToAsyncEnumerable());
    }
}
