namespace NlsSweep.Physics.Formulas;

/// <summary>A binary operator, whose value is its symbol.</summary>
internal enum Operator
{
    Add = '+',
    Subtract = '-',
    Multiply = '*',
    Divide = '/',
    Power = '^',
}
