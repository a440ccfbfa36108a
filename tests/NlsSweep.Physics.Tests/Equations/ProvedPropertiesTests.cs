using NlsSweep.Physics.Equations;
using NlsSweep.Physics.Problems;
using NlsSweep.Physics.Simulations;
using static NlsSweep.Physics.Equations.EquationProperties;

namespace NlsSweep.Physics.Tests.Equations;

public class ProvedPropertiesTests
{
    [Theory]
    [InlineData("2*rho", "0", 1, (int)All)]
    [InlineData("0.3*rho", "0", 1, (int)All)]
    [InlineData("(rho - 3)/2 + 1", "0", 1, (int)All)]
    [InlineData("rho*(rho + 1)", "0", 1, (int)(All & ~Integrable))]
    [InlineData("2*rho", "0", 2, (int)(All & ~Integrable))]
    [InlineData("rho/(1+rho)", "0", 1, (int)(All & ~Integrable))]
    [InlineData("2*rho", "exp(-x^2)", 1, (int)(Autonomous | Conservative))]
    public void AModelHasThePropertiesThatAllItsTermsKeep(string beta, string potential, int dimension, int expected)
    {
        Problem problem = Fired(potential, new(1), default, dimension, beta);
        IEnumerable<EquationProperties> held = Enum.GetValues<EquationProperties>().Where(one => one != All && problem.Model.Has(one));

        Assert.Equal(expected, held.Sum(one => (int)one));
        Assert.Equal(((EquationProperties)expected).HasFlag(Galilean), Symmetry.AtRest(problem).Initial.V0 == default);
    }
}
