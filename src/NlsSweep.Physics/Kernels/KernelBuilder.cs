using System.Reflection;
using System.Reflection.Emit;

namespace NlsSweep.Physics.Kernels;

/// <summary>Writes a kernel at run time: arithmetic on its <see cref="Register"/>s appends instructions, in the order given.</summary>
/// <remarks>
/// A kernel of a few hundred vector operations is more than the JIT will inline from small generic methods, and it is five times slower
/// once some of them stay calls. Written out like this it has no calls at any width, and its butterflies can be composed from loops.
/// </remarks>
internal sealed class KernelBuilder
{
    private readonly DynamicMethod _method;
    private readonly ILGenerator _code;
    private readonly Type _signature;
    private readonly VectorInstructions _instructions;

    /// <param name="name">The name that a profiler shows.</param>
    /// <param name="lanes">The doubles in a vector.</param>
    /// <param name="signature">The delegate that it will be.</param>
    public KernelBuilder(string name, int lanes, Type signature)
    {
        MethodInfo invoke = signature.GetMethod("Invoke")!;
        Type[] parameters = Array.ConvertAll(invoke.GetParameters(), parameter => parameter.ParameterType);

        // A delegate is called fastest if it is closed over a first argument.
        _method = new DynamicMethod(name, invoke.ReturnType, [typeof(object), .. parameters], typeof(KernelBuilder).Module);
        (_code, _signature, _instructions, Lanes) = (_method.GetILGenerator(), signature, VectorInstructions.For(lanes), lanes);
    }

    public int Lanes { get; }

    /// <summary>A copy of the kernel's parameter at this place.</summary>
    public Word Parameter(int place)
    {
        _code.Emit(OpCodes.Ldarg, (short)(place + 1));
        _code.Emit(OpCodes.Conv_I);
        return new Word(Keep(typeof(nint)));
    }

    /// <summary>The bytes in a multiple of a number of doubles.</summary>
    public Word Bytes(Word doubles, int multiple = 1)
    {
        _code.Emit(OpCodes.Ldloc, doubles.Local);
        PushBytes(multiple);
        _code.Emit(OpCodes.Mul);
        return new Word(Keep(typeof(nint)));
    }

    /// <summary>A new pointer, at this one and any further bytes.</summary>
    public Word Pointer(Word start, Word? bytes = null)
    {
        Push(new Address(start, 0, bytes));
        return new Word(Keep(typeof(nint)));
    }

    /// <summary>Moves a pointer on by some doubles, and any further bytes.</summary>
    public void Advance(Word pointer, int doubles, Word? bytes = null)
    {
        Push(new Address(pointer, doubles, bytes));
        _code.Emit(OpCodes.Stloc, pointer.Local);
    }

    /// <summary>Runs a body once, and again until it has advanced a pointer to the end.</summary>
    public void Repeat(Word pointer, Word end, Action body)
    {
        Label start = _code.DefineLabel();
        _code.MarkLabel(start);
        body();
        _code.Emit(OpCodes.Ldloc, pointer.Local);
        _code.Emit(OpCodes.Ldloc, end.Local);
        _code.Emit(OpCodes.Blt_Un, start);
    }

    /// <summary>Runs one body if no lane is above a bound, and otherwise the other.</summary>
    public void IfWithin(Register values, double bound, Action then, Action otherwise)
    {
        (Label other, Label end) = (_code.DefineLabel(), _code.DefineLabel());
        Register bounds = Constant(bound);
        _code.Emit(OpCodes.Ldloc, values.Local);
        _code.Emit(OpCodes.Ldloc, bounds.Local);
        _code.Emit(OpCodes.Call, _instructions["GreaterThanAny"]);
        _code.Emit(OpCodes.Brtrue, other);
        then();
        _code.Emit(OpCodes.Br, end);
        _code.MarkLabel(other);
        otherwise();
        _code.MarkLabel(end);
    }

    public void Return(Word result)
    {
        _code.Emit(OpCodes.Ldloc, result.Local);
        _code.Emit(OpCodes.Ret);
    }

    public Register Constant(double value)
    {
        _code.Emit(OpCodes.Ldc_R8, value);
        return Call("Create");
    }

    /// <summary>One double from memory, in every lane.</summary>
    public Register Broadcast(Address source)
    {
        Push(source);
        _code.Emit(OpCodes.Ldind_R8);
        return Call("Create");
    }

    public Register Load(Address source)
    {
        Push(source);
        _code.Emit(OpCodes.Ldobj, _instructions.Vector);
        return new Register(this, Keep(_instructions.Vector));
    }

    /// <summary>
    /// Loads at some bytes into one of the arrays that a parameter of type double[][] holds. It does not check that length.
    /// </summary>
    public Register LoadFromArray(int parameter, int array, Word bytes)
    {
        _code.Emit(OpCodes.Ldarg, (short)(parameter + 1));
        _code.Emit(OpCodes.Ldc_I4, array);
        _code.Emit(OpCodes.Ldelem_Ref);
        _code.Emit(OpCodes.Ldc_I4_0);
        _code.Emit(OpCodes.Ldelema, typeof(double));
        _code.Emit(OpCodes.Ldloc, bytes.Local);
        _code.Emit(OpCodes.Add);
        _code.Emit(OpCodes.Ldobj, _instructions.Vector);
        return new Register(this, Keep(_instructions.Vector));
    }

    public void Store(Address target, Register value)
    {
        Push(target);
        _code.Emit(OpCodes.Ldloc, value.Local);
        _code.Emit(OpCodes.Stobj, _instructions.Vector);
    }

    /// <summary>One of the <see cref="VectorInstructions"/>, with the constant that a shuffle may take.</summary>
    public Register Apply(string instruction, ReadOnlySpan<Register> operands, byte? control = null)
    {
        foreach (Register operand in operands)
        {
            _code.Emit(OpCodes.Ldloc, operand.Local);
        }

        if (control is { } constant)
        {
            _code.Emit(OpCodes.Ldc_I4, (int)constant);
        }

        return Call(instruction);
    }

    public TKernel Compile<TKernel>()
        where TKernel : Delegate
    {
        if (_method.ReturnType == typeof(void))
        {
            _code.Emit(OpCodes.Ret);
        }

        return (TKernel)_method.CreateDelegate(_signature, _method.Name);
    }

    private Register Call(string instruction)
    {
        _code.Emit(OpCodes.Call, _instructions[instruction]);
        return new Register(this, Keep(_instructions.Vector));
    }

    private LocalBuilder Keep(Type type)
    {
        LocalBuilder local = _code.DeclareLocal(type);
        _code.Emit(OpCodes.Stloc, local);
        return local;
    }

    private void Push(Address address)
    {
        _code.Emit(OpCodes.Ldloc, address.Pointer.Local);
        if (address.Bytes is { } bytes)
        {
            _code.Emit(OpCodes.Ldloc, bytes.Local);
            _code.Emit(OpCodes.Add);
        }

        PushBytes(address.Doubles);
        _code.Emit(OpCodes.Add);
    }

    private void PushBytes(int doubles)
    {
        _code.Emit(OpCodes.Ldc_I4, doubles * sizeof(double));
        _code.Emit(OpCodes.Conv_I);
    }

    /// <summary>A pointer or a count, in a kernel that is being written.</summary>
    internal readonly record struct Word(LocalBuilder Local)
    {
        public Address this[int doubles, Word? bytes = null] => new(this, doubles, bytes);
    }

    /// <summary>The place that lies a fixed number of doubles, and perhaps a variable number of bytes, after a pointer.</summary>
    internal readonly record struct Address(Word Pointer, int Doubles, Word? Bytes);
}
