package dev.winnow.study.systems;

import com.ezylang.evalex.EvaluationException;
import com.ezylang.evalex.Expression;
import com.ezylang.evalex.config.ExpressionConfiguration;
import com.ezylang.evalex.config.FunctionDictionaryIfc;
import com.ezylang.evalex.config.MapBasedFunctionDictionary;
import com.ezylang.evalex.config.OperatorDictionaryIfc;
import com.ezylang.evalex.data.DataAccessorIfc;
import com.ezylang.evalex.data.EvaluationValue;
import com.ezylang.evalex.operators.AbstractOperator;
import com.ezylang.evalex.operators.InfixOperator;
import com.ezylang.evalex.operators.OperatorIfc;
import com.ezylang.evalex.parser.ASTNode;
import com.ezylang.evalex.parser.ParseException;
import com.ezylang.evalex.parser.Token;
import dev.winnow.study.input.BadInputException;
import dev.winnow.study.input.Value;
import dev.winnow.study.text.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;

/**
 * An expression over a system's parameters, in the part of EvalEx's language that is arithmetic and logic. It can reach
 * nothing but the values that it is given, and has no loop.
 */
final class Formula {
    private static final int LONGEST = 1000;
    private static final List<String> FUNCTIONS =
            List.of("abs", "min", "max", "floor", "ceiling", "sqrt", "log", "log10", "if", "not");
    private static final Set<String> EQUALITIES = Set.of("=", "==", "!=", "<>");
    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=");
    private static final Set<String> LOGIC = Set.of("&&", "||", "!", "and", "or", "not");
    private static final Map<String, EvaluationValue> CONSTANTS =
            Map.of("true", EvaluationValue.TRUE, "false", EvaluationValue.FALSE);

    private final Value source;
    private final Expression expression;
    private final ASTNode root;
    private final Set<String> variables = new LinkedHashSet<>();
    private final int size;
    private Function<String, Object> scope = name -> "";

    /** The class that each variable had when the kinds were last checked. */
    private final Map<String, Class<?>> kinds = new HashMap<>();

    private boolean isChecked;

    Formula(Value source) {
        this.source = source;
        if (source.text().length() > LONGEST) {
            throw source.place()
                    .error("the expression is too costly: it has more than " + Figures.count(LONGEST) + " characters.");
        }
        expression = new Expression(source.text(), language());
        List<ASTNode> nodes;
        try {
            root = expression.getAbstractSyntaxTree();
            nodes = expression.getAllASTNodes();
        } catch (ParseException e) {
            String cause = String.valueOf(e.getMessage());
            throw error("has a mistake at character " + e.getStartPosition() + ": "
                    + StringUtils.uncapitalize(cause)
                    + (cause.contains("function") ? ". The functions are " + String.join(", ", FUNCTIONS) : ""));
        } catch (RuntimeException e) {
            throw error("is incomplete");
        }
        size = nodes.size();
        nodes.stream().map(ASTNode::getToken).forEach(this::note);
    }

    Set<String> variables() {
        return variables;
    }

    /** How many operations it takes. */
    int size() {
        return size;
    }

    /**
     * A Long, Double, Boolean or String.
     *
     * @param values gives each variable's, of one of those classes
     * @param system describes the system, for messages
     */
    Object evaluate(Function<String, Object> values, Supplier<String> system) {
        scope = values;
        try {
            EvaluationValue result = expression.evaluate();
            check();
            return result.isNumberValue() ? plain(result.getNumberValue().doubleValue()) : result.getValue();
        } catch (EvaluationException | ParseException | ArithmeticException | NumberFormatException e) {
            check();
            throw error("has no value for " + system.get() + ": "
                    + (e instanceof NumberFormatException
                            ? "a result isn't a finite number"
                            : StringUtils.uncapitalize(e.getMessage())));
        }
    }

    BadInputException error(String complaint) {
        return source.place()
                .error("the expression '" + StringUtils.abbreviate(source.text(), 80) + "' " + complaint + ".");
    }

    private static Object plain(double number) {
        if (!Double.isFinite(number)) {
            throw new NumberFormatException();
        }
        return number == Math.rint(number) && Math.abs(number) < 0x1p53 ? (Object) (long) number : (Object) number;
    }

    private void note(Token token) {
        if (token.getType() == Token.TokenType.VARIABLE_OR_CONSTANT
                && !CONSTANTS.containsKey(token.getValue().toLowerCase(Locale.ROOT))) {
            variables.add(token.getValue());
        }
        if (token.getType() == Token.TokenType.NUMBER_LITERAL
                && !token.getValue().matches("[\\d.]{1,40}([eE][-+]?\\d{1,2})?")) {
            throw error("has the number " + token.getValue() + ", which is too large, too small or not decimal");
        }
    }

    /** EvalEx would take text for the number 0, and find any number unequal to any text. */
    private void check() {
        if (!isChecked) {
            kindOf(root);
            isChecked = true;
        }
    }

    private Class<?> kindOf(ASTNode node) {
        String name = node.getToken().getValue().toLowerCase(Locale.ROOT);
        List<Class<?>> operands =
                node.getParameters().stream().<Class<?>>map(this::kindOf).toList();
        return switch (node.getToken().getType()) {
            case NUMBER_LITERAL -> Number.class;
            case STRING_LITERAL -> String.class;
            case VARIABLE_OR_CONSTANT ->
                CONSTANTS.containsKey(name)
                        ? Boolean.class
                        : kinds.getOrDefault(node.getToken().getValue(), Object.class);
            default -> kindOf(name, operands);
        };
    }

    private Class<?> kindOf(String operation, List<Class<?>> operands) {
        if (operation.equals("if")) {
            require(operation, Boolean.class, operands.subList(0, 1));
            return alike(operation, operands.subList(1, 3));
        }
        if (EQUALITIES.contains(operation)) {
            alike(operation, operands);
            return Boolean.class;
        }
        require(operation, LOGIC.contains(operation) ? Boolean.class : Number.class, operands);
        return LOGIC.contains(operation) || COMPARISONS.contains(operation) ? Boolean.class : Number.class;
    }

    private Class<?> alike(String operation, List<Class<?>> operands) {
        Class<?> kind = operands.get(0) == Object.class ? operands.get(1) : operands.get(0);
        require(operation, kind, operands);
        return kind;
    }

    /** Object stands for a variable that hasn't been read yet. */
    private void require(String operation, Class<?> kind, List<Class<?>> operands) {
        for (Class<?> operand : operands) {
            if (operand != kind && operand != Object.class) {
                throw error("gives '" + operation + "' " + describe(operand) + " where it needs " + describe(kind));
            }
        }
    }

    private static String describe(Class<?> kind) {
        return kind == Number.class ? "a number" : kind == String.class ? "text" : "true or false";
    }

    private ExpressionConfiguration language() {
        ExpressionConfiguration standard = ExpressionConfiguration.defaultConfiguration();
        FunctionDictionaryIfc functions = new MapBasedFunctionDictionary();
        FUNCTIONS.forEach(name ->
                functions.addFunction(name, standard.getFunctionDictionary().getFunction(name)));
        OperatorDictionaryIfc operators = standard.getOperatorDictionary();
        operators.addOperator("and", operators.getInfixOperator("&&"));
        operators.addOperator("or", operators.getInfixOperator("||"));
        operators.addOperator("^", new Power());
        Map<String, EvaluationValue> constants = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        constants.putAll(CONSTANTS);
        return ExpressionConfiguration.builder()
                .functionDictionary(functions)
                .operatorDictionary(operators)
                .defaultConstants(constants)
                .mathContext(MathContext.DECIMAL128)
                .arraysAllowed(false)
                .structuresAllowed(false)
                .implicitMultiplicationAllowed(false)
                .singleQuoteStringLiteralsAllowed(true)
                .dataAccessorSupplier(Variables::new)
                .build();
    }

    private final class Variables implements DataAccessorIfc {
        @Override
        public EvaluationValue getData(String name) {
            Object value = scope.apply(name);
            Class<?> kind = value instanceof Number ? Number.class : value.getClass();
            if (kinds.put(name, kind) != kind) {
                isChecked = false;
            }
            if (value instanceof Number number) {
                return EvaluationValue.numberValue(
                        number instanceof Long
                                ? BigDecimal.valueOf(number.longValue())
                                : BigDecimal.valueOf(number.doubleValue()));
            }
            return value instanceof Boolean flag
                    ? EvaluationValue.booleanValue(flag)
                    : EvaluationValue.stringValue(value.toString());
        }

        @Override
        public void setData(String name, EvaluationValue value) {
            throw new UnsupportedOperationException();
        }
    }

    /** In doubles, since EvalEx's own would work out a number of a billion digits. It binds tighter than a sign. */
    @InfixOperator(precedence = OperatorIfc.OPERATOR_PRECEDENCE_POWER_HIGHER, leftAssociative = false)
    private static final class Power extends AbstractOperator {
        @Override
        public EvaluationValue evaluate(Expression expression, Token token, EvaluationValue... operands) {
            return EvaluationValue.numberValue(BigDecimal.valueOf(StrictMath.pow(
                    operands[0].getNumberValue().doubleValue(),
                    operands[1].getNumberValue().doubleValue())));
        }
    }
}
