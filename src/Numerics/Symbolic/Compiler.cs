using System.Reflection.Emit;

namespace Mms.Numerics;

internal delegate double CompiledFormula(double x, double y, double z, double t);

/// <summary>Turns an expression into machine code that computes each shared subexpression once.</summary>
internal static class Compiler
{
    public static CompiledFormula Compile(this Expr expr)
    {
        if (expr.IsConstant)
        {
            return (_, _, _, _) => expr.Value;
        }
        // The unused first argument makes a closed delegate, which is quicker to call than a static one.
        var method = new DynamicMethod("formula", typeof(double), [typeof(object), .. Enumerable.Repeat(typeof(double), 4)],
            typeof(Compiler).Module, true);
        var il = method.GetILGenerator();
        var locals = new Dictionary<Expr, LocalBuilder>();
        foreach (var node in Expr.InOrder(expr).Where(node => !node.IsConstant && node.Op != Op.Variable))
        {
            Compute(node);
            il.Emit(OpCodes.Stloc, locals[node] = il.DeclareLocal(typeof(double)));
        }
        Load(expr);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<CompiledFormula>(expr);

        void Load(Expr node)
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

        void Compute(Expr node)
        {
            if (node is { Op: Op.Power, Arguments: [var factor, { IsConstant: true, Value: 2 or 3 or 4 } power] })
            {
                Load(factor);
                for (var i = 1; i < power.Value; i++)
                {
                    Load(factor);
                    il.Emit(OpCodes.Mul);
                }
                return;
            }
            Array.ForEach(node.Arguments, Load);
            if (node.Op is Op.Call or Op.Power)
            {
                il.Emit(OpCodes.Call, node.Function?.Method ?? new Func<double, double, double>(Math.Pow).Method);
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
    }
}
