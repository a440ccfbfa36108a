using System.Collections.Concurrent;
using static NlsSweep.Physics.Kernels.KernelBuilder;

namespace NlsSweep.Physics.Kernels;

/// <summary>The innermost part of an FFT, on the short blocks of rows that its passes leave. A block stays in registers throughout.</summary>
/// <remarks>
/// For a line a block is a square, which is transformed down its rows, transposed, twiddled and transformed across what were its lanes.
/// A convolution goes on to multiply it and to undo all that, so that it reads and writes memory once in place of seven times.
/// </remarks>
internal sealed unsafe class FftCore
{
    private static readonly ConcurrentDictionary<string, Kernel> Kernels = [];

    private readonly KernelBuilder _kernel;
    private readonly int _rows;
    private readonly Word _re;
    private readonly Word _im;
    private readonly Word _twiddles;
    private readonly Word _byRe;
    private readonly Word _byIm;

    private FftCore(string name, int lanes, int rows)
    {
        (_kernel, _rows) = (new KernelBuilder(name, lanes, typeof(Kernel)), rows);
        (_re, _im, _twiddles) = (_kernel.Parameter(0), _kernel.Parameter(1), _kernel.Parameter(3));
        (_byRe, _byIm) = (_kernel.Parameter(4), _kernel.Parameter(5));
    }

    /// <param name="re">The real parts.</param>
    /// <param name="im">The imaginary parts.</param>
    /// <param name="length">The doubles in each.</param>
    /// <param name="twiddles">For each row of a transposed square but the first, a vector of real parts and one of imaginary parts.</param>
    /// <param name="byRe">The multiplier's real parts, in the order of the spectrum.</param>
    /// <param name="byIm">Its imaginary parts.</param>
    public delegate void Kernel(double* re, double* im, nint length, double* twiddles, double* byRe, double* byIm);

    private int Lanes => _kernel.Lanes;

    public static Kernel Forward(int lanes) =>
        Written("Forward", lanes, lanes, lanes, core => core.SplitSquare(core.Load, core.Store));

    /// <summary>It takes the real and imaginary parts swapped.</summary>
    public static Kernel Backward(int lanes) =>
        Written("Backward", lanes, lanes, lanes, core => core.JoinSquare(core.Load, core.Store));

    public static Kernel Convolve(int lanes) => Written("Convolve", lanes, lanes, lanes, core =>
    {
        var spectrum = new ComplexRegister[lanes];
        core.SplitSquare(core.Load, (row, value) => spectrum[row] = value * core.LoadFactors(row));
        core.JoinSquare(row => spectrum[row].Swapped, (row, value) => core.Store(row, value.Swapped));
    });

    /// <summary>For a line in each lane, with one factor for each row. It needs no twiddles.</summary>
    public static Kernel ConvolveColumns(int lanes, int rows) => Written("ConvolveColumns", lanes, rows, 1, core =>
    {
        var spectrum = new ComplexRegister[rows];
        new Butterfly(core.Load, (row, value) => spectrum[row] = value * core.BroadcastFactor(row)).Write(rows);
        new Butterfly(row => spectrum[row].Swapped, (row, value) => core.Store(row, value.Swapped)).Write(rows);
    });

    private static Kernel Written(string task, int lanes, int rows, int factorsInRow, Action<FftCore> writeBlock) =>
        Kernels.GetOrAdd($"{task}{rows}x{lanes}", name => new FftCore(name, lanes, rows).WriteLoop(factorsInRow, writeBlock));

    private Kernel WriteLoop(int factorsInRow, Action<FftCore> writeBlock)
    {
        _kernel.Repeat(_re, _kernel.Pointer(_re, _kernel.Bytes(_kernel.Parameter(2))), () =>
        {
            writeBlock(this);
            _kernel.Advance(_re, _rows * Lanes);
            _kernel.Advance(_im, _rows * Lanes);
            _kernel.Advance(_twiddles, 2 * (_rows - 1) * Lanes);
            _kernel.Advance(_byRe, _rows * factorsInRow);
            _kernel.Advance(_byIm, _rows * factorsInRow);
        });
        return _kernel.Compile<Kernel>();
    }

    private void SplitSquare(Func<int, ComplexRegister> get, Action<int, ComplexRegister> put)
    {
        ComplexRegister[] transposed = ComplexRegister.Transpose(Butterfly.Forward(_rows, get));
        new Butterfly(row => Twiddled(transposed[row], row), put).Write(_rows);
    }

    private void JoinSquare(Func<int, ComplexRegister> get, Action<int, ComplexRegister> put)
    {
        var twiddled = new ComplexRegister[_rows];
        new Butterfly(get, (row, value) => twiddled[row] = Twiddled(value, row)).Write(_rows);
        ComplexRegister[] transposed = ComplexRegister.Transpose(twiddled);
        new Butterfly(row => transposed[row], put).Write(_rows);
    }

    private ComplexRegister Twiddled(ComplexRegister value, int row) => row == 0 ? value
        : value * new ComplexRegister(_kernel.Load(_twiddles[((2 * row) - 2) * Lanes]), _kernel.Load(_twiddles[((2 * row) - 1) * Lanes]));

    private ComplexRegister LoadFactors(int row) => new(_kernel.Load(_byRe[row * Lanes]), _kernel.Load(_byIm[row * Lanes]));

    private ComplexRegister BroadcastFactor(int row) => new(_kernel.Broadcast(_byRe[row]), _kernel.Broadcast(_byIm[row]));

    private ComplexRegister Load(int row) => new(_kernel.Load(_re[row * Lanes]), _kernel.Load(_im[row * Lanes]));

    private void Store(int row, ComplexRegister value)
    {
        _kernel.Store(_re[row * Lanes], value.Re);
        _kernel.Store(_im[row * Lanes], value.Im);
    }
}
