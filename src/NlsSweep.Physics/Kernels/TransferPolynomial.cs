using System.Numerics;

namespace NlsSweep.Physics.Kernels;

/// <summary>Multiplies out a product of the matrices [[c, s·z], [−s̄, c·z]] as polynomials in z.</summary>
internal static class TransferPolynomial
{
    /// <summary>The coefficients of A(z), lowest first, where (A, B) is the product applied to (1, 0).</summary>
    public static (double[] Re, double[] Im) FirstEntry(ReadOnlySpan<double> c, ReadOnlySpan<Complex> s)
    {
        // B starts further left in its array at each step, which multiplies it by z.
        (int count, int lanes) = (c.Length, Vector<double>.Count);
        double[] aRe = new double[count + lanes], aIm = new double[count + lanes];
        double[] bRe = new double[count + lanes], bIm = new double[count + lanes];
        aRe[0] = 1;
        for (int step = 0; step < count; step++)
        {
            Vector<double> cos = new(c[step]), re = new(s[step].Real), im = new(s[step].Imaginary);
            for (int a = 0, b = count - 1 - step; a <= step; a += lanes, b += lanes)
            {
                Vector<double> ar = new(aRe, a), ai = new(aIm, a), br = new(bRe, b), bi = new(bIm, b);
                ((cos * ar) + (re * br) - (im * bi)).CopyTo(aRe, a);
                ((cos * ai) + (re * bi) + (im * br)).CopyTo(aIm, a);
                ((cos * br) - (re * ar) - (im * ai)).CopyTo(bRe, b);
                ((cos * bi) - (re * ai) + (im * ar)).CopyTo(bIm, b);
            }
        }

        return (aRe[..count], aIm[..count]);
    }
}
