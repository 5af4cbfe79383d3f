using System.Reflection;
using System.Reflection.Emit;

namespace Mms.Numerics;

internal delegate double CompiledFormula(double x, double y, double z, double t);

/// <summary>Turns an expression into machine code that computes each shared subexpression once.</summary>
internal static class Compiler
{
    // The unused first argument makes a closed delegate, which is quicker to call than a static one.
    private static readonly Type[] Parameters =
        [typeof(object), typeof(double), typeof(double), typeof(double), typeof(double)];

    private static readonly MethodInfo Pow = new Func<double, double, double>(Math.Pow).Method;
    private static readonly MethodInfo Choose = new Func<double, double, double, double>(Expr.Choose).Method;

    public static CompiledFormula Compile(this Expr expr)
    {
        if (expr.IsConstant)
        {
            return (_, _, _, _) => expr.Value;
        }
        var module = typeof(Compiler).Module;
        var method = new DynamicMethod("formula", typeof(double), Parameters, module, skipVisibility: true);
        new Emitter(method.GetILGenerator()).Return(expr);
        return method.CreateDelegate<CompiledFormula>(expr);
    }

    private sealed class Emitter(ILGenerator il)
    {
        private readonly Dictionary<Expr, LocalBuilder> locals = [];

        public void Return(Expr expr)
        {
            foreach (var node in Expr.InOrder(expr).Where(node => !node.IsConstant && node.Op != Op.Variable))
            {
                Compute(node);
                locals[node] = il.DeclareLocal(typeof(double));
                il.Emit(OpCodes.Stloc, locals[node]);
            }
            Load(expr);
            il.Emit(OpCodes.Ret);
        }

        private void Load(Expr node)
        {
            if (node.IsConstant)
            {
                il.Emit(OpCodes.Ldc_R8, node.Value);
            }
            else if (node.Op == Op.Variable)
            {
                il.Emit(OpCodes.Ldarg_S, (byte)(node.Value + 1));
            }
            else
            {
                il.Emit(OpCodes.Ldloc, locals[node]);
            }
        }

        private void Compute(Expr node)
        {
            if (node is { Op: Op.Power, Arguments: [var factor, { IsConstant: true, Value: 2 or 3 or 4 } power] })
            {
                MultiplyOut(factor, (int)power.Value);
                return;
            }
            Array.ForEach(node.Arguments, Load);
            if (node.Op is Op.Call or Op.Power or Op.If)
            {
                il.Emit(OpCodes.Call, node.Function?.Method ?? (node.Op == Op.If ? Choose : Pow));
                return;
            }
            il.Emit(node.Op switch
            {
                Op.Add => OpCodes.Add,
                Op.Subtract => OpCodes.Sub,
                Op.Multiply => OpCodes.Mul,
                Op.Divide => OpCodes.Div,
                _ => OpCodes.Neg,
            });
        }

        private void MultiplyOut(Expr factor, int power)
        {
            Load(factor);
            for (var i = 1; i < power; i++)
            {
                Load(factor);
                il.Emit(OpCodes.Mul);
            }
        }
    }
}
