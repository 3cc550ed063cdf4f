package org.pika.lang.front.scoping;

import com.google.inject.Inject;
import java.util.IdentityHashMap;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.InternalEObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.CrossReference;
import org.eclipse.xtext.GrammarUtil;
import org.eclipse.xtext.diagnostics.IDiagnosticConsumer;
import org.eclipse.xtext.linking.ILinker;
import org.eclipse.xtext.naming.QualifiedName;
import org.eclipse.xtext.nodemodel.ILeafNode;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.resource.IEObjectDescription;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.pika.lang.front.resource.PikaResource;
import org.pika.lang.pika.PikaPackage.Literals;
import org.pika.lang.stack.DeepStack;

/**
 * Resolves every reference in one walk, as soon as a file is parsed. No scope depends on types and every name is needed,
 * so Xtext's lazy proxies would only cost time. A name that stands for nothing becomes a proxy, for validation to explain.
 */
public class EagerLinker implements ILinker {
    private final IScopeProvider scopes;

    @Inject
    public EagerLinker(IScopeProvider scopes) {
        this.scopes = scopes;
    }

    @Override
    public void linkModel(EObject root, IDiagnosticConsumer unused) {
        DeepStack.call(() -> {
            link(PikaResource.of(root));
            return root;
        });
    }

    private void link(PikaResource file) {
        String text = file.text().text();
        Map<CrossReference, EReference> features = new IdentityHashMap<>();
        for (INode node : file.getParseResult().getRootNode().getAsTreeIterable()) {
            if (node instanceof ILeafNode && node.getGrammarElement() instanceof CrossReference written) {
                EObject source = node.getSemanticElement();
                EReference feature = features.computeIfAbsent(written, GrammarUtil::getReference);
                QualifiedName name =
                        QualifiedName.create(text.substring(node.getTotalOffset(), node.getTotalEndOffset()));
                if (feature == Literals.FIELD_LAYOUT__LAYOUT
                        && scopes.getScope(source, Literals.FIELD_LAYOUT__TYPE).getSingleElement(name) != null) {
                    feature = Literals.FIELD_LAYOUT__TYPE;
                }
                IEObjectDescription target = scopes.getScope(source, feature).getSingleElement(name);
                source.eSet(feature, target != null ? target.getEObjectOrProxy() : dangling(file, feature));
            }
        }
    }

    private static EObject dangling(PikaResource file, EReference feature) {
        InternalEObject proxy = (InternalEObject) EcoreUtil.create(feature.getEReferenceType());
        proxy.eSetProxyURI(file.getURI().appendFragment(PikaResource.UNRESOLVED));
        return proxy;
    }
}
